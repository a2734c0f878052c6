import { expect, test } from "vitest";
import { folderUrl } from "./address.ts";
import { readListing } from "./listing.ts";
import { serving } from "./testing/serving.ts";

test.for([
  ["https://dav.example", "https://dav.example/"],
  [" https://DAV.example:8443/my files/é ", "https://dav.example:8443/my%20files/%C3%A9/"],
  ["http://127.0.0.1:8080/a/", "http://127.0.0.1:8080/a/"],
  ["http://localhost/a", "http://localhost/a/"],
  ["http://[::1]/a", "http://[::1]/a/"],
])("%s is a folder's address", ([given, expected]) => expect(folderUrl(given)).toBe(expected));

test.for([
  ["http://dav.example/a", "SyncInsecureAddress"],
  ["http://127.0.0.1.dav.example/", "SyncInsecureAddress"],
  ["http://localhost.dav.example/", "SyncInsecureAddress"],
  ["https://name:secret@dav.example/", "SyncBadAddress"],
  ["https://dav.example/?dir=a", "SyncBadAddress"],
  ["ftp://dav.example/", "SyncBadAddress"],
  ["", "SyncBadAddress"],
])("%j is refused", ([given, code]) =>
  expect(() => folderUrl(given)).toThrow(expect.objectContaining({ code, field: "url" })),
);

const propstat = (prefix, properties, status) =>
  `<${prefix}propstat><${prefix}prop>${properties}</${prefix}prop><${prefix}status>HTTP/1.1 ${status}</${prefix}status></${prefix}propstat>`;

test.for([
  [
    "several prefixes and a weak ETag, as from Apache",
    `<D:multistatus xmlns:D="DAV:"><D:response><D:href>/v/</D:href></D:response>
     <D:response xmlns:lp1="DAV:"><D:href>/v/a.key</D:href>
     ${propstat("D:", `<lp1:getetag>W/"e"</lp1:getetag><lp1:getcontentlength>7</lp1:getcontentlength>`, "200 OK")}
     </D:response></D:multistatus>`,
  ],
  [
    "escaped quotes and missing properties, as from Nextcloud",
    `<?xml version="1.0"?>\n<d:multistatus xmlns:d="DAV:" xmlns:oc="http://owncloud.org/ns">
     <d:response><d:href>/remote.php/dav/files/a%20b/v/</d:href>${propstat("d:", "<d:getcontentlength/>", "404 Not Found")}</d:response>
     <d:response><d:href>/remote.php/dav/files/a%20b/v/a.key</d:href>
     ${propstat("d:", "<d:getcontentlength>7</d:getcontentlength><d:getetag>&quot;e&quot;</d:getetag>", "200 OK")}
     </d:response></d:multistatus>`,
  ],
  [
    "no prefix and whole addresses",
    `<multistatus xmlns="DAV:"><response><href>\n https://dav.example/v/a.key\n</href>
     ${propstat("", `<getcontentlength>7</getcontentlength><getetag><![CDATA["e"]]></getetag>`, "200 OK")}
     </response></multistatus>`,
  ],
])("a listing with %s is read", ([, xml]) =>
  expect(readListing(xml).filter(({ name }) => name)).toEqual([{ name: "a.key", fingerprint: '7 "e"' }]),
);

test.for(
  ["", "<html></html>", `<multistatus xmlns="DAV:"><response>`, "<a>".repeat(100_000)].map((xml) => [
    xml.slice(0, 40),
    xml,
  ]),
)("%j is a failure, never an empty folder", ([, xml]) =>
  expect(() => readListing(xml)).toThrow(expect.objectContaining({ code: "SyncServerError" })),
);

test.for([
  [200, "SyncNotWebDav"],
  [401, "SyncLoginRefused"],
  [403, "SyncForbidden"],
  [405, "SyncNotWebDav"],
  [503, "SyncServerError"],
  [507, "SyncServerFull"],
])("status %i is %s", async ([status, code]) => {
  const { dav } = await serving((response) => response.writeHead(status).end());
  await expect(dav.list()).rejects.toMatchObject({ code });
});

test("the password goes as UTF-8, and does not follow a redirect", async () => {
  const { dav, requests } = await serving((response) =>
    response.writeHead(307, { location: "/elsewhere/" }).end(),
  );
  await expect(dav.list()).rejects.toMatchObject({ code: "SyncRedirected" });
  expect(requests.map(({ url }) => url)).toEqual(["/vault/"]);
  expect(requests[0].headers.authorization).toBe(
    `Basic ${Buffer.from("sync-account:pä:ss 鍵").toString("base64")}`,
  );
});

test("an endless reply is cut off", async () => {
  const { dav } = await serving((response) => {
    const more = () => response.write(Buffer.alloc(65_536), (error) => error || more());
    more();
  });
  await expect(dav.get("a.data", 1_000_000)).rejects.toMatchObject({ code: "SyncTooLarge" });
});

test.for([
  ["never answers", () => undefined],
  ["stalls halfway", (response) => response.write("half")],
])("a server that %s times out", async ([, respond]) => {
  const { dav } = await serving(respond, { patienceMs: 100 });
  await expect(dav.get("a.data", 100)).rejects.toMatchObject({ code: "SyncTimeout" });
});

test("a broken connection is being offline", async () => {
  const { dav } = await serving((response) => response.destroy());
  await expect(dav.list()).rejects.toMatchObject({ code: "SyncOffline" });
});

test("a file that is deleted during its download is missing", async () => {
  const { dav, requests } = await serving((response) => {
    if (requests.length > 1) response.writeHead(404).end();
    else response.writeHead(200, { "content-length": 50 }).write("half", () => response.destroy());
  });
  expect(await dav.get("a.data", 100)).toBeNull();
});

test("a request ends at once when sync is turned off", async () => {
  const turningOff = new AbortController();
  const { dav } = await serving(() => turningOff.abort(), { signal: turningOff.signal });
  await expect(dav.list()).rejects.toMatchObject({ code: "SyncOff" });
});

const listing = (names, more = "") =>
  `<multistatus xmlns="DAV:">${["", ...names].map((name) => `<response><href>/vault/${name}</href></response>`).join("")}${more}</multistatus>`;
const numbered = (count) => Array.from({ length: count }, (_, index) => `${index}.txt`);

/** A server that lists at most `limit` files at a time, and links to the rest if told how. */
async function listingAtMost(limit, names, linkTo) {
  const files = new Set(names);
  const served = await serving((response, { method, url }) => {
    const [, name, from = 0] = /^\/vault\/([^?]*)(?:\?from=(\d+))?/.exec(url);
    if (method === "PUT") files.add(name);
    if (method === "DELETE") files.delete(name);
    if (method !== "PROPFIND") return response.writeHead(204).end();
    const end = Number(from) + limit;
    const link = linkTo && end < files.size ? { link: `<${linkTo(end)}>; rel="next"` } : {};
    response.writeHead(207, link).end(listing([...files].slice(from, end)));
  });
  return { ...served, files };
}

test.for([
  ["in pages", 749, 1700, (from) => `?from=${from}`],
  ["that happens to be 750 long", Infinity, 749],
  ["of 750 files", Infinity, 750],
])("a listing %s is read whole", async ([, limit, count, linkTo]) => {
  const { dav, files } = await listingAtMost(limit, numbered(count), linkTo);
  expect((await dav.list()).map(({ name }) => name)).toEqual(numbered(count));
  expect(files.size).toBe(count);
});

test.for([
  ["silently at 750 entries", 749],
  ["silently at 750 files", 750],
  ["silently at 1,000 files", 1000],
  ["with a link to another origin", 700, (from) => `http://localhost/vault/?from=${from}`],
  ["with a link that goes round", 700, () => "?from=700"],
])("a listing that is cut %s is refused", async ([, limit, linkTo]) => {
  const { dav, files } = await listingAtMost(limit, numbered(1700), linkTo);
  await expect(dav.list()).rejects.toMatchObject({ code: "SyncListingCut" });
  expect(files.size).toBe(1700);
});

test("a listing that says it was cut is refused", () => {
  const cut = "<response><href>/vault/</href><status>HTTP/1.1 507 Insufficient Storage</status></response>";
  expect(() => readListing(listing(["a"], cut))).toThrow(expect.objectContaining({ code: "SyncListingCut" }));
});

test("the way to rename is found once", async () => {
  const { dav, requests } = await serving((response, { method, headers }) => {
    if (method === "PROPFIND") response.writeHead(207).end(listing(["a"]));
    else response.writeHead(headers.destination.startsWith("/") ? 201 : 502).end();
  });
  expect([await dav.move("a", "b"), await dav.move("a", "c")]).toEqual([true, true]);
  expect(requests.flatMap(({ headers }) => headers.destination ?? [])).toEqual([
    expect.stringMatching(/^http:.*\/vault\/b$/),
    "/vault/b",
    "/vault/c",
  ]);
});

test("a MOVE that worked although a proxy answered 502 is not taken for a refusal", async () => {
  const { dav } = await serving((response, { method }) =>
    method === "MOVE" ? response.writeHead(502).end() : response.writeHead(207).end(listing(["b"])),
  );
  expect([await dav.move("a", "b"), dav.cannotRename]).toEqual([false, false]);
});

/** A server that refuses to make the missing folder. Another device may have made it meanwhile. */
function refusingFolder(refusal, { isMadeMeanwhile }) {
  let isThere = false;
  return serving((response, { method }) => {
    if (method === "MKCOL") isThere = isMadeMeanwhile;
    const statuses = { MKCOL: refusal, PUT: isThere ? 201 : 409, PROPFIND: isThere ? 207 : 404 };
    response.writeHead(statuses[method]).end(listing([]));
  });
}

test.for([403, 500])("a %i for a folder that another device has just made is no failure", async (refusal) => {
  const { dav, requests } = await refusingFolder(refusal, { isMadeMeanwhile: true });
  await dav.put("a.data", Uint8Array.of(1));
  expect(requests.map(({ method }) => method)).toEqual(["PUT", "MKCOL", "PROPFIND", "PUT"]);
});

test.for([
  [403, "SyncForbidden"],
  [500, "SyncServerError"],
])("a %i for a folder that stays missing is named", async ([refusal, code]) => {
  const { dav } = await refusingFolder(refusal, { isMadeMeanwhile: false });
  await expect(dav.put("a.data", Uint8Array.of(1))).rejects.toMatchObject({ code });
});

// The first four are what those servers answered on a full disk.
test.for([
  ["Apache", { PUT: 507 }, "SyncServerFull"],
  ["nginx", { PUT: 500, MKCOL: 405, "/vault/": 207 }, "SyncServerFull"],
  ["rclone", { PUT: 405, "/vault/": 207 }, "SyncServerFull"],
  ["rclone without the folder", { PUT: 404, MKCOL: 405, "/vault/": 404, "/": 207 }, "SyncServerFull"],
  ["a plain web server", { PUT: 405, "/vault/": 405 }, "SyncNotWebDav"],
  ["a server that finds nothing", { PUT: 404, MKCOL: 404, "/vault/": 404, "/": 404 }, "SyncNotWebDav"],
  ["a server that is down", { PUT: 500, MKCOL: 500, "/vault/": 500 }, "SyncServerError"],
  ["a read-only account", { PUT: 403, MKCOL: 405, "/vault/": 207 }, "SyncForbidden"],
])("an upload that fails is named for its cause: %s", async ([, statuses, code]) => {
  const { dav } = await serving((response, { method, url }) =>
    response.writeHead(statuses[method] ?? statuses[url]).end(listing([])),
  );
  await expect(dav.put("a.data", Uint8Array.of(1))).rejects.toMatchObject({ code });
});

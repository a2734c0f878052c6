import { expect, test } from "vitest";
import { utf8 } from "../../vault/crypto/cipher.ts";
import { serving } from "./testing/serving.ts";

const FILE = utf8("content");
const NOON = "Tue, 01 Jan 2030 12:00:00 GMT";

/** Gives these answers in turn, and from then on the file. */
const answering = (...answers) =>
  serving((response) => {
    const answer = answers.shift();
    if (answer) response.writeHead(...answer).end();
    else response.end(FILE);
  });
const always = (...answer) => serving((response) => response.writeHead(...answer).end());
const challenge = (nonce, more = "") => [
  401,
  { "www-authenticate": `Digest realm="r", nonce="${nonce}"${more}` },
];

test.for([
  [429, { "retry-after": "7" }, 7000],
  [503, { "retry-after": "Tue, 01 Jan 2030 12:00:20 GMT", date: NOON }, 20_000],
  [423, {}, expect.closeTo(250, -3)],
  [429, { "retry-after": "soon" }, expect.closeTo(250, -3)],
])("status %i with %j is waited for, then tried again", async ([status, headers, wait]) => {
  const { dav, waits } = await answering([status, headers]);
  expect([await dav.get("a", 100), waits]).toEqual([FILE, [wait]]);
});

test("after asking for a long wait, a server hears nothing more", async () => {
  const { dav, requests, waits } = await answering([429, { "retry-after": "1800" }]);
  for (const request of [() => dav.put("a", FILE), () => dav.remove("a")])
    await expect(request()).rejects.toMatchObject({ code: "SyncServerBusy", waitMs: 1_800_000 });
  expect([requests.length, waits]).toEqual([1, []]);
});

test.for([
  [423, "SyncFileLocked"],
  [429, "SyncServerBusy"],
])("status %i that never ends is %s", async ([status, code]) => {
  const { dav, requests } = await always(status, { "retry-after": "0" });
  await expect(dav.remove("a")).rejects.toMatchObject({ code });
  expect(requests).toHaveLength(6);
});

test("turning sync off ends a wait", async () => {
  const turningOff = new AbortController();
  const respond = (response) => response.writeHead(429, { "retry-after": "29" }).end();
  const { dav } = await serving(respond, {
    signal: turningOff.signal,
    pause: async () => turningOff.abort(),
  });
  await expect(dav.list()).rejects.toMatchObject({ code: "SyncOff" });
});

test("a stale challenge is replaced, and a refused password is not tried again", async () => {
  const stale = await answering(challenge("a"), challenge("b", ", stale=TRUE"));
  expect(await stale.dav.get("a", 100)).toEqual(FILE);
  expect(stale.requests.at(-1).headers.authorization).toContain('nonce="b"');

  const wrong = await always(...challenge("a"));
  await expect(wrong.dav.list()).rejects.toMatchObject({ code: "SyncLoginRefused" });
  expect(wrong.requests).toHaveLength(2);
});

test("a kind of authentication that Keystile lacks is not called a wrong password", async () => {
  const { dav } = await always(401, { "www-authenticate": "Negotiate, NTLM" });
  await expect(dav.list()).rejects.toMatchObject({ code: "SyncUnknownSignIn" });
});

test("a download follows a redirect to a storage host, which gets no credentials", async () => {
  const storage = await answering();
  const { dav } = await always(302, { location: `${storage.origin}/signed?token=1` });
  expect(await dav.get("a", 100)).toEqual(FILE);
  expect(storage.requests.map(({ url, headers }) => [url, headers.authorization])).toEqual([
    ["/signed?token=1", undefined],
  ]);
});

test.for([
  ["a challenge", (response) => response.writeHead(...challenge("a")).end()],
  ["a sign-in page", (response) => response.end("<!DOCTYPE html><title>Sign in</title>")],
])("%s from the storage host is not answered", async ([, respond]) => {
  const storage = await serving(respond);
  const { dav } = await always(307, { location: storage.origin });
  await expect(dav.get("a", 100)).rejects.toMatchObject({ code: "SyncDownloadRedirected" });
  expect(storage.requests).toHaveLength(1);
});

test("a redirect within a Digest server is signed for its own path", async () => {
  const { dav } = await serving((response, { url, headers: { authorization } }) => {
    if (!authorization.startsWith("Digest")) response.writeHead(...challenge("a")).end();
    else if (!authorization.includes(`uri="${url}"`)) response.writeHead(400).end();
    else if (url === "/vault/a") response.writeHead(302, { location: "/files?id=1" }).end();
    else response.end(FILE);
  });
  expect(await dav.get("a", 100)).toEqual(FILE);
});

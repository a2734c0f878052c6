import { expect, test } from "vitest";
import { findNextcloud } from "./nextcloud.ts";
import { serving } from "./testing/serving.ts";

const STATUS = JSON.stringify({ installed: true, versionstring: "31.0.2", productname: "A host's cloud" });

const withStatus = (home, status = STATUS) =>
  serving((response, { url }) =>
    url === `${home}/status.php` ? response.end(status) : response.writeHead(404).end(),
  );

test.for([
  ["", ""],
  ["/apps/dashboard/#/", ""],
  ["/index.php/apps/files/files/12?dir=/Photos", ""],
  ["/Keystile", ""],
  ["/nextcloud/", "/nextcloud"],
  ["/my/cloud/login?redirect_url=/apps/files", "/my/cloud"],
])("the page %j leads to the Nextcloud at %j", async ([page, home]) => {
  const { origin } = await withStatus(home);
  expect(await findNextcloud(origin + page)).toEqual({
    folderUrl: `${origin}${home}/remote.php/webdav/Keystile`,
    securityUrl: `${origin}${home}/index.php/settings/user/security`,
  });
});

test.for(["<h1>Files</h1>", "{}", "null", " ".repeat(5000) + STATUS])(
  "status %# is no Nextcloud's",
  async (status) => expect(await findNextcloud((await withStatus("", status)).origin)).toBeUndefined(),
);

test("a WebDAV address, or no address, is left alone without a request", async () => {
  const { origin, requests } = await withStatus("");
  for (const address of [`${origin}/remote.php/dav/files/reader/Keystile`, "https://", "file:///"])
    expect(await findNextcloud(address)).toBeUndefined();
  expect(requests).toEqual([]);
});

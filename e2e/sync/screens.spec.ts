import { readdirSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { expectAccessible, expectNoOverflow } from "../support/accessibility.ts";
import { expect, PRIMARY_PASSWORD } from "../support/fixtures.ts";
import { test } from "./fixtures.ts";

const field = (page, label) => page.getByLabel(label, { exact: true });

async function press(page, name) {
  await page.getByRole("button", { name, exact: true }).press("Enter");
}

/** By keyboard alone, from the address field, which has the focus. */
async function typeDetails(page, { url, username, password }, primaryPassword) {
  await field(page, "Folder address").focus();
  for (const [text, tabs] of [
    [url, 1],
    [username, 1],
    [password, 2],
    [primaryPassword, 0],
  ]) {
    await page.keyboard.press("ControlOrMeta+A");
    await page.keyboard.insertText(text);
    for (let tab = 0; tab < tabs; tab++) await page.keyboard.press("Tab");
  }
  await page.keyboard.press("Enter");
}

test("a user connects, repairs a damaged folder, changes details and disconnects", async ({
  keystile,
  folder,
}) => {
  await keystile.addLogin({ origin: "https://shop.example", password: "first secret" });
  const page = await keystile.openManager("sync");
  const server = { ...folder.server, url: `${folder.server.url}${"-long".repeat(40)}` };
  const path = `${folder.path}${"-long".repeat(40)}`;
  const mistakes = [
    [
      { ...server, url: "http://dav.example/vault" },
      PRIMARY_PASSWORD,
      "Folder address",
      /Use an https address/,
    ],
    [server, "wrong", "Primary password", /not your primary password/],
    [
      { ...server, password: "wrong" },
      PRIMARY_PASSWORD,
      "Server password",
      /refused this username and password/,
    ],
  ];
  for (const [details, primaryPassword, label, message] of mistakes) {
    await typeDetails(page, details, primaryPassword);
    await expect(field(page, label)).toHaveAccessibleDescription(message);
  }
  await expectAccessible(page);

  await typeDetails(page, server, PRIMARY_PASSWORD);
  await expect(page.getByRole("main").getByText("Last synced now")).toBeVisible();
  await expect(page.getByText("No other device has joined this folder yet")).toBeVisible();
  await expectNoOverflow(page);

  truncateSync(
    join(
      path,
      readdirSync(path).find((name) => name.endsWith(".data")),
    ),
    100,
  );
  await press(page, "Sync now");
  await expect(page.getByRole("alert")).toContainText("damaged or has been altered");
  await expect(page.getByRole("button", { name: "Sync needs your attention" })).toBeVisible();
  await expectAccessible(page);
  await press(page, "Repair the folder…");
  await expectAccessible(page);
  await press(page, "Repair");
  await expect(page.getByRole("heading", { name: "Sync is on" })).toBeVisible();

  await press(page, "Change details");
  await expect(field(page, "Folder address")).toHaveValue(`${server.url}/`);
  await typeDetails(page, { ...server, url: `${folder.server.url}-mistyped` }, PRIMARY_PASSWORD);
  await expect(field(page, "Folder address")).toHaveAccessibleDescription(/no Keystile vault here/);
  await press(page, "Cancel");
  await press(page, "Change details");
  await field(page, "Primary password").fill(PRIMARY_PASSWORD);
  await page.keyboard.press("Enter");
  await press(page, "Disconnect…");
  await press(page, "Disconnect");
  await expect(page.getByRole("heading", { name: "Connect a folder" })).toBeVisible();
  expect(await keystile.allLogins()).toHaveLength(1);
});

test("a new install joins from the welcome page, and a vault with another password merges in", async ({
  keystile,
  launchKeystile,
  folder,
}) => {
  await keystile.addLogin({ origin: "https://shop.example", password: "first secret" });
  await folder.connect(keystile);
  const second = await launchKeystile();
  const welcome = await second.pageAt("#welcome");
  await press(welcome, /sync/i);
  await typeDetails(welcome, { ...folder.server, url: `${folder.server.url}-mistyped` }, PRIMARY_PASSWORD);
  await expect(field(welcome, "Folder address")).toHaveAccessibleDescription(/no Keystile vault/);
  await expectAccessible(welcome);
  await typeDetails(welcome, folder.server, PRIMARY_PASSWORD);
  await expect(welcome.getByRole("heading", { name: /recovery key/i })).toBeVisible();
  expect(await second.allLogins()).toEqual(await keystile.allLogins());

  await second.send("sync.disconnect");
  await second.send("vault.changePassword", { password: PRIMARY_PASSWORD, newPassword: "its own password" });
  await second.addLogin({ origin: "https://mail.example", password: "second secret" });
  const page = await second.openManager("sync");
  await typeDetails(page, folder.server, "its own password");
  await expect(field(page, "The folder's primary password")).toBeFocused();
  await expectAccessible(page);
  await page.keyboard.insertText(PRIMARY_PASSWORD);
  await page.keyboard.press("Enter");
  await expect(page.getByText("unlock Keystile with the folder's primary password")).toBeVisible();
  await keystile.send("sync.now");
  expect(await keystile.allLogins()).toHaveLength(2);

  await keystile.send("vault.changePassword", {
    password: PRIMARY_PASSWORD,
    newPassword: "a later password",
  });
  await keystile.send("sync.now");
  await second.send("vault.lock");
  await field(page, "Primary password").fill("a later password");
  await page.keyboard.press("Enter");
  await expect(field(page, "Primary password")).toHaveAccessibleDescription(/the old one once more/);
  await field(page, "Primary password").fill(PRIMARY_PASSWORD);
  await page.keyboard.press("Enter");
  await press(page, "Sync now");
  await expect(page.getByText("Your primary password was changed on another device")).toBeVisible();
});

test("a page of a Nextcloud leads to its WebDAV folder and to an app password", async ({ keystile, web }) => {
  const home = "https://cloud.example/nextcloud";
  web.serve(`${home}/status.php`, JSON.stringify({ installed: true, versionstring: "31.0.2" }));
  web.serve("https://cloud.example/*", {
    status: 401,
    headers: { "www-authenticate": 'Basic realm="Nextcloud"' },
  });
  const page = await keystile.openManager("sync");
  const url = "cloud.example/nextcloud/apps/files/files?dir=/Photos";
  await field(page, "Folder address").fill(url);
  await page.keyboard.press("Tab");
  await expect(field(page, "Folder address")).toHaveValue(`${home}/remote.php/webdav/Keystile`);
  await expect(page.getByRole("link", { name: "security settings" })).toHaveAttribute(
    "href",
    `${home}/index.php/settings/user/security`,
  );
  await expectAccessible(page);

  await field(page, "Server username").fill("reader");
  await field(page, "Primary password").fill(PRIMARY_PASSWORD);
  await page.keyboard.press("Enter");
  await expect(field(page, "Server password")).toHaveAccessibleDescription(/refused/);
  const sent = web.requests.filter((request) => request.url.startsWith(home));
  expect(sent.map(({ method, url, headers }) => [method, url, "authorization" in headers])).toEqual([
    ["GET", `${home}/status.php`, false],
    ["PROPFIND", `${home}/remote.php/webdav/Keystile/`, true],
  ]);
});

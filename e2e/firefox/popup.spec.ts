import { SHOP, signInForm } from "../popup/support.ts";
import { expect, PRIMARY_PASSWORD, test } from "../support/fixtures.ts";
import { enter, press, shows } from "./screens.ts";

test("the popup adds, fills, edits and deletes in Firefox, and keeps a draft through a lock", async ({
  firefox,
  web,
}) => {
  const site = await firefox.open(web.serve(`${SHOP}/`, signInForm()));
  const first = await firefox.openPopup(site);
  await shows(first, "Nothing saved here yet");
  await press(first, "Add");
  await enter(first, "Username", "reader");
  await enter(first, "Password", " drafted ");
  await expect.poll(() => firefox.send("draft.get", { name: "popup/…" })).toContain("drafted");
  await first.close();
  await firefox.send("vault.lock");
  await firefox.stopWorker();

  const popup = await firefox.openPopup(site);
  await enter(popup, "Primary password", PRIMARY_PASSWORD);
  await press(popup, "Unlock");
  await press(popup, "Save");
  await press(popup, "Fill");
  await expect.poll(() => site.$eval("[name=password]", (input) => input.value)).toBe(" drafted ");

  await press(popup, "shop.example reader");
  await press(popup, "Edit");
  await enter(popup, "Username", "writer");
  await press(popup, "Save");
  await shows(popup, "writer");
  await press(popup, "Delete");
  await shows(popup, "No logins yet");
  await press(popup, "Undo");
  await expect.poll(() => firefox.allLogins()).toMatchObject([{ origin: SHOP, username: "writer" }]);
});

test("a copied password is cleared from Firefox's clipboard on locking", async ({ firefox }) => {
  await firefox.addLogin({ origin: SHOP, username: "reader", password: "short-lived" });
  const readClipboard = () => firefox.privileged(() => navigator.clipboard.readText());
  const popup = await firefox.openPopup();
  await press(popup, "Copy password");
  await expect.poll(readClipboard).toBe("short-lived");
  await shows(popup, "The clipboard clears in");
  await press(popup, "Lock");
  await expect.poll(readClipboard).toBe("");
});

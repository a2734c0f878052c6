import { pressFillShortcut } from "../filling/probes.ts";
import { expectAccessible } from "../support/accessibility.ts";
import { expect, test } from "../support/fixtures.ts";
import { button, expectFilled, pressByKeyboard, row, SHOP, signInForm } from "./support.ts";

async function askWhy(keystile, site, query) {
  const popup = await keystile.openPopup(site);
  await pressByKeyboard(button(popup, "Why isn't my login here?"));
  await expect(popup.getByRole("heading", { name: "Which login did you expect?" })).toBeVisible();
  await popup.keyboard.type(query);
  await popup.keyboard.press("Enter");
  return popup;
}

const cells = (popup, part) => popup.getByRole("row", { name: part }).getByRole("cell");

test("a login refused for its form action is explained, and filled only after a warning", async ({
  keystile,
  web,
}) => {
  await keystile.addLogin({ origin: SHOP, formActionOrigin: SHOP, username: "reader", password: "guarded" });
  const site = await keystile.open(web.serve(SHOP, signInForm("https://collector.example/post")));
  const popup = await keystile.openPopup(site);
  await expect(
    popup.getByText("held back because this form sends to https://collector.example"),
  ).toBeVisible();

  // A second Enter lands on Cancel.
  await popup.keyboard.press("Enter");
  await expect(popup.getByRole("dialog")).toContainText("Whoever runs that address will get your password");
  await expectAccessible(popup);
  await popup.keyboard.press("Enter");
  await expect(popup.getByRole("dialog")).toBeHidden();
  await expectFilled(site, "", "");

  await pressByKeyboard(button(popup, "Fill…"));
  await pressByKeyboard(button(popup, "Fill anyway"));
  await expectFilled(site, "reader", "guarded");
});

test("the warning covers only the address that it named", async ({ keystile, web }) => {
  await keystile.addLogin({ origin: SHOP, formActionOrigin: SHOP, username: "reader", password: "guarded" });
  const site = await keystile.open(web.serve(SHOP, signInForm("https://id.example/")));
  const popup = await keystile.openPopup(site);
  await button(popup, "Fill…").click();
  await expect(popup.getByRole("dialog")).toContainText("https://id.example");

  await site.evaluate(() => (document.forms[0].action = "https://collector.example/"));
  await button(popup, "Fill anyway").click();
  await expect(popup.getByRole("alert")).toContainText("Nothing was filled");
  await expectFilled(site, "", "");
});

test("names the site that embeds a framed form", async ({ keystile, web }) => {
  await keystile.addLogin({ origin: SHOP, username: "reader", password: "framed" });
  web.serve(`${SHOP}/embed`, signInForm());
  const site = await keystile.open(
    web.serve("https://blog.example/", `<iframe src="${SHOP}/embed" width="600" height="300"></iframe>`),
  );
  const popup = await keystile.openPopup(site);

  await expect(popup.getByText(`comes from ${SHOP} and is embedded in https://blog.example`)).toBeVisible();
  await button(popup, "Fill").click();
  await expectFilled(site.frameLocator("iframe"), "reader", "framed");
});

test("sets the page beside the saved origin, and warns before using a login on another site", async ({
  keystile,
  web,
}) => {
  const saved = "https://id.shop.example:8443";
  const { id } = await keystile.addLogin({
    origin: saved,
    formActionOrigin: saved,
    username: "reader",
    password: "p",
  });
  const page = "https://www.outlet.example";
  const site = await keystile.open(web.serve(page, signInForm()));
  const popup = await askWhy(keystile, site, "shop");

  await expect(popup.getByText("This page is a different site")).toBeVisible();
  await expect(cells(popup, "Same Scheme")).toHaveText(["https", "https"]);
  await expect(cells(popup, "Different Subdomain")).toHaveText(["www", "id"]);
  await expect(cells(popup, "Different Site")).toHaveText(["outlet.example", "shop.example"]);
  await expect(cells(popup, "Different Port")).toHaveText(["Default", "8443"]);
  await expect(cells(popup, "Different Form action")).toHaveText([page, saved]);
  await expectAccessible(popup);

  await pressByKeyboard(button(popup, "Use this login here too"));
  await expect(popup.getByRole("dialog")).toContainText("This is another site");
  expect((await keystile.send("logins.get", { id })).alsoOn).toBeUndefined();
  await pressByKeyboard(button(popup, "Use it here"));

  await button(row(popup, "reader"), "Fill").click();
  await expectFilled(site, "reader", "p");
  expect((await keystile.send("logins.get", { id })).alsoOn).toEqual([page]);
});

test("offers near misses first, and warns of a page that is not encrypted", async ({ keystile, web }) => {
  await keystile.addLogin({ origin: "https://archive.example", username: "unrelated", password: "p" });
  await keystile.addLogin({ origin: SHOP, username: "reader", password: "p" });
  const popup = await askWhy(
    keystile,
    await keystile.open(web.serve("http://shop.example/", signInForm())),
    "",
  );

  await expect(cells(popup, "Different Scheme")).toHaveText(["http", "https"]);
  await button(popup, "Use this login here too").click();
  await expect(popup.getByRole("dialog")).toContainText("Others on the network can read");
  await popup.keyboard.press("Escape");

  await button(popup, "Choose another").click();
  await expect(popup.getByRole("listitem")).toHaveText([/reader/, /unrelated/]);
  await expectAccessible(popup);
});

test("does not offer to use a login here when that would not help", async ({ keystile, web }) => {
  await keystile.addLogin({ origin: SHOP, username: "reader", password: "p", httpRealm: "Stock" });
  const popup = await askWhy(keystile, await keystile.open(web.serve(SHOP, signInForm())), "");
  await expect(popup.getByText("answers the browser's HTTP authentication prompt")).toBeVisible();
  await expect(button(popup, "Use this login here too")).toBeHidden();
});

test("asks before a login's first use on a related address, when it was chosen unseen", async ({
  launchKeystile,
  web,
}) => {
  const keystile = await launchKeystile();
  await keystile.createVault();
  await keystile.addLogin({ origin: SHOP, username: "reader", password: "related" });
  const site = await keystile.open(web.serve("https://forum.shop.example/", signInForm()));
  const popup = await keystile.openPopup(site);
  const question = popup.getByText(`saved for ${SHOP}. This is its first use on https://forum.shop.example`);

  await pressFillShortcut(keystile, site);
  await expect(question).toBeVisible();
  await expectAccessible(popup);
  await pressByKeyboard(button(popup, "Not now"));
  await expect(question).toBeHidden();
  await expectFilled(site, "", "");

  await pressFillShortcut(keystile, site);
  await pressByKeyboard(button(popup, "Confirm and fill"));
  await expectFilled(site, "reader", "related");
  await expect(question).toBeHidden();
});

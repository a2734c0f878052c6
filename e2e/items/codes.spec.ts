import encodeQR from "qr";
import { migrationAddress } from "../../src/totp/testing/migration.ts";
import { button, openEditor, row, save, SHOP } from "../popup/support.ts";
import { expect, test } from "../support/fixtures.ts";
import { confirmImport } from "../transfer/pages.ts";

const ADDRESS = "otpauth://totp/Shop:reader?secret=GEZDGNBVGY3TQOJQ&issuer=Shop";

const pageWith = (text) =>
  `<!doctype html><h1>Scan this with your app</h1><div style="width: 220px">${encodeQR(text, "svg")}</div>`;

async function pictureOf(keystile, web, html) {
  const page = await keystile.open(web.serve("https://phone.example/", html));
  const buffer = await page.screenshot({ type: "jpeg", quality: 60 });
  await page.close();
  return { name: "photo.jpg", mimeType: "image/jpeg", buffer };
}

test("the popup reads a one-time code from the QR code on the visible tab", async ({ keystile, web }) => {
  await keystile.addLogin({ origin: SHOP, username: "reader", password: "p" });
  const site = await keystile.open(web.serve(`${SHOP}/two-step`, pageWith(ADDRESS)));
  const popup = await keystile.openPopup(site);
  await row(popup, "reader").getByRole("button").first().click();
  await button(popup, "Edit").click();
  await popup.getByText("More options").click();
  await button(popup, "Scan QR code on page").click();
  await expect(popup.getByText("Read the code for Shop · reader")).toBeVisible();
  await save(popup);
  await expect(popup.getByRole("timer")).toBeVisible();
  expect(await keystile.allLogins()).toMatchObject([{ totp: ADDRESS }]);
});

test("a photo of an authenticator's export gives one code to a login, or all to the vault", async ({
  keystile,
  web,
}) => {
  const accounts = ["ines", "omar"].map((name) => ({ name, secret: name.repeat(5) }));
  const photo = await pictureOf(keystile, web, pageWith(migrationAddress(accounts)));
  const blank = await pictureOf(keystile, web, "<h1>No code here</h1>");
  await keystile.addLogin({ origin: SHOP, username: "reader", password: "p" });
  const popup = await openEditor(keystile, "reader");
  await popup.getByText("More options").click();
  const picker = popup.locator("input[accept='image/*']");
  await picker.setInputFiles(blank);
  await expect(popup.getByRole("alert")).toContainText("No QR code was found");
  await picker.setInputFiles(photo);
  await button(popup.getByRole("dialog"), "omar").click();
  await save(popup);
  expect(await keystile.allLogins()).toMatchObject([{ totp: expect.stringContaining("/omar?") }]);

  const page = await keystile.openManager("import");
  await page.getByLabel("Choose a file").setInputFiles(photo);
  await confirmImport(page);
  expect((await keystile.send("items.search", { query: "" })).items).toMatchObject(
    accounts.map(({ name }) => ({ kind: "account", username: name, hasTotp: true })),
  );
});

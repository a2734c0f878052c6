import { readFileSync } from "node:fs";
import { isItem, isLogin } from "../../src/record/record.ts";
import { expect, PRIMARY_PASSWORD } from "../support/fixtures.ts";

export const button = (scope, name) => scope.getByRole("button", { name, exact: typeof name === "string" });

/** Opens the import page, unless one is given, and chooses a file there. */
export async function chooseFile(keystile, name, content, page) {
  page ??= await keystile.openManager("import");
  await page
    .getByLabel("Choose a file")
    .setInputFiles({ name, mimeType: "application/octet-stream", buffer: Buffer.from(content) });
  return page;
}

export async function addRecords(keystile, records) {
  await keystile.send("logins.addMany", { logins: records.filter(isLogin) });
  await keystile.send("items.addMany", { items: records.filter(isItem) });
}

export async function confirmImport(page) {
  await button(page, /^Import \d/).click();
  await expect(page.getByText(/^Imported \d/)).toBeVisible();
}

/** The file that an action downloads. */
export async function downloaded(page, action) {
  const [download] = await Promise.all([page.waitForEvent("download"), action()]);
  return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
}

export async function exportFile(keystile, choice, password = PRIMARY_PASSWORD) {
  const page = await keystile.openManager("export");
  await button(page, choice).click();
  await page.getByLabel("Primary password").fill(password);
  return { page, ...(await downloaded(page, () => page.keyboard.press("Enter"))) };
}

export const storedLogins = async (keystile) =>
  (await keystile.allLogins()).map(({ displayOrigin, ...login }) => login);

import { expect } from "../support/fixtures.ts";

export const SHOP = "https://shop.example";

export const signInForm = (action = "/session") =>
  `<!doctype html><title>Sign in</title><form action="${action}" method="post">
    <label>Email <input name="username" autocomplete="username"></label>
    <label>Password <input name="password" type="password" autocomplete="current-password"></label>
    <button>Sign in</button>
  </form>`;

export const button = (scope, name) => scope.getByRole("button", { name, exact: true });
export const field = (scope, label) => scope.getByLabel(label, { exact: true });
export const row = (scope, text) => scope.getByRole("row").filter({ hasText: text });

export async function expectFilled(site, username, password) {
  await expect(site.locator("[name=password]")).toHaveValue(password);
  await expect(site.locator("[name=username]")).toHaveValue(username);
}

/** Presses Tab until the control has the focus, which fails for one that a keyboard cannot reach. */
export async function tabTo(control, key = "Tab") {
  await control.waitFor();
  for (let presses = 0; presses < 40; presses++) {
    if (await control.evaluate((element) => element === document.activeElement)) return;
    await control.page().keyboard.press(key);
  }
  throw new Error(`${control} cannot be reached with ${key}`);
}

export async function pressByKeyboard(control) {
  await tabTo(control);
  await control.page().keyboard.press("Enter");
}

export async function typeByKeyboard(control, text) {
  await tabTo(control);
  await control.page().keyboard.press("ControlOrMeta+a");
  await control.page().keyboard.insertText(text);
}

/** Opens a page to paste into, and returns a function that reads the clipboard that way. */
export async function clipboardReader(keystile, web) {
  const page = await keystile.open(web.serve("https://paste.example/", "<textarea></textarea>"));
  return async () => {
    await page.locator("textarea").clear();
    await page.keyboard.press("ControlOrMeta+v");
    return page.locator("textarea").inputValue();
  };
}

/** The popup, showing one login's details. */
export async function openDetail(keystile, text) {
  const popup = await keystile.openPopup();
  await row(popup, text).getByRole("button").first().click();
  await button(popup, "Edit").waitFor();
  return popup;
}

export async function openEditor(keystile, text) {
  const popup = await openDetail(keystile, text);
  await button(popup, "Edit").click();
  await field(popup, "Username").waitFor();
  return popup;
}

export async function save(page) {
  await button(page, "Save").click();
  await expect(button(page, "Save")).toBeHidden();
}

export const numberedLogins = (count) =>
  Array.from({ length: count }, (_, index) => ({
    origin: `https://site${String(index).padStart(4, "0")}.example`,
    username: `account-${index}`,
    password: `secret-${index}`,
    formActionOrigin: "",
  }));

import { fileURLToPath } from "node:url";
import { build } from "vite";
import { fillTab, openSite, READER, SHOP, typeLogin, WORK } from "../filling/sites.ts";
import { expect, test } from "../support/fixtures.ts";
import { answerPrompt, chooseFromMenu } from "../support/overlays.ts";

async function openApp(keystile, web, name) {
  const entry = fileURLToPath(new URL(`apps/${name}.js`, import.meta.url));
  const [{ output }] = await build({
    configFile: false,
    publicDir: false,
    logLevel: "error",
    define: { "process.env.NODE_ENV": '"production"', "process.env": "{}" },
    build: { write: false, minify: false, lib: { entry, formats: ["es"], cssFileName: "app" } },
  });
  for (const { fileName, code, source } of output) {
    const headers = { "content-type": code ? "text/javascript" : "text/css" };
    web.serve(`${SHOP}/${fileName}`, { headers, body: code ?? source });
  }
  const head = `<link rel="stylesheet" href="/app.css"><script type="module" src="/${output[0].fileName}"></script>`;
  return openSite(keystile, web, `${head}<main></main>`);
}

for (const name of ["react", "vue", "lit"]) {
  test(`a ${name} form sees what is filled, and what is typed is saved`, async ({ keystile, web }) => {
    await keystile.addLogin(READER);
    const page = await openApp(keystile, web, name);
    const button = page.getByRole("button", { name: "Sign in" });
    await expect(button).toBeDisabled();
    await chooseFromMenu(page.locator("#username"), READER.username);
    await button.click();
    await expect(page.locator("output")).toHaveText(`${READER.username} ${READER.password}`);

    await page.reload();
    await typeLogin(page, WORK);
    await page.keyboard.press("Tab");
    await button.click();
    await answerPrompt(page, "Save");
    expect(await keystile.allLogins()).toContainEqual(expect.objectContaining(WORK));
  });
}

for (const name of ["material-web", "mui", "vuetify", "ionic", "shoelace"]) {
  test(`${name} fields are filled from the popup and the menu, and saved`, async ({ keystile, web }) => {
    const { id } = await keystile.addLogin(READER);
    const page = await openApp(keystile, web, name);
    const [username, password] = [page.locator("input").first(), page.locator("input[type=password]")];
    async function expectSent(login) {
      await page.getByRole("button", { name: "Sign in" }).click();
      await expect(page.locator("output")).toHaveText(`${login.username} ${login.password}`);
    }
    await expect(password).toBeVisible();
    expect(await fillTab(keystile, page, id)).toBe(true);
    await expectSent(READER);

    await page.reload();
    await chooseFromMenu(username, READER.username);
    await expect(password).toHaveValue(READER.password);
    await expectSent(READER);

    await page.reload();
    await username.fill(WORK.username);
    await password.fill(WORK.password);
    await expectSent(WORK);
    await answerPrompt(page, "Save");
    expect(await keystile.allLogins()).toContainEqual(expect.objectContaining(WORK));
  });
}

import { fileURLToPath } from "node:url";
import { build } from "vite";
import { openSite, READER, SHOP, typeLogin, WORK } from "../filling/sites.ts";
import { expect, test } from "../support/fixtures.ts";
import { answerPrompt, chooseFromMenu } from "../support/overlays.ts";

async function bundle(name) {
  const entry = fileURLToPath(new URL(`apps/${name}.js`, import.meta.url));
  const [{ output }] = await build({
    configFile: false,
    publicDir: false,
    logLevel: "error",
    define: { "process.env.NODE_ENV": '"production"' },
    build: { write: false, minify: false, lib: { entry, formats: ["es"] } },
  });
  return { headers: { "content-type": "text/javascript" }, body: output[0].code };
}

for (const name of ["react", "vue", "lit"]) {
  test(`a ${name} form sees what is filled, and what is typed is saved`, async ({ keystile, web }) => {
    await keystile.addLogin(READER);
    web.serve(`${SHOP}/app.js`, await bundle(name));
    const page = await openSite(keystile, web, `<main></main><script type="module" src="/app.js"></script>`);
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

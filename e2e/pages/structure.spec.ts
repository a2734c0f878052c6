import {
  expectFilled,
  FIELDS,
  fillTab,
  openSite,
  READER,
  serveSite,
  SHOP,
  signIn,
  STAYING,
  typeLogin,
  WORK,
} from "../filling/sites.ts";
import { expect, test } from "../support/fixtures.ts";
import {
  answerPrompt,
  chooseFromMenu,
  enterInMenu,
  expectFocusIn,
  expectMenuClosed,
  menuOf,
} from "../support/overlays.ts";

const OPEN = `<button id="open" onclick="reveal()">Account</button>`;
const revealing = (html, code) => `${OPEN}${html}<script>function reveal() { ${code} }</script>`;

const LAYOUTS = {
  "no form element": revealing(`<div>${FIELDS}<div role="button" id="send">Sign in</div></div>`, ""),
  "a form added late": revealing(
    "<main></main>",
    `document.querySelector("main").innerHTML = \`${signIn(STAYING)}\``,
  ),
  "a modal dialog": revealing(`<dialog id="box">${signIn(STAYING)}</dialog>`, "box.showModal()"),
  "a popover": revealing(`<div popover id="box">${signIn(STAYING)}</div>`, "box.showPopover()"),
  "a focus trap": revealing(
    `<div id="box" role="dialog">${signIn(STAYING)}</div>`,
    `document.addEventListener("focusin", ({ target }) => box.contains(target) || username.focus())`,
  ),
  "a zoomed page with sweeping styles": revealing(
    `<style>html { zoom: 0.8 } html > div, iframe { display: none !important }</style>${signIn(STAYING)}`,
    "",
  ),
};

for (const [name, html] of Object.entries(LAYOUTS)) {
  test(`fills and saves with ${name}`, async ({ keystile, web }) => {
    await keystile.addLogin(READER);
    const page = await openSite(keystile, web, html);
    await page.click("#open");
    await page.click("#username");
    await menuOf(page);
    await page.keyboard.press("ArrowDown");
    await enterInMenu(page);
    await expectFilled(page);

    await page.fill("#password", "changed");
    await page.click("#send");
    await answerPrompt(page, "Update");
    expect(await keystile.allLogins()).toMatchObject([{ password: "changed" }]);
    await expect(page.locator("#password")).toBeVisible();
  });
}

test("works under a strict content security policy and cross-origin isolation", async ({ keystile, web }) => {
  await keystile.addLogin(READER);
  const headers = {
    "content-security-policy": "default-src 'none'; require-trusted-types-for 'script'",
    "cross-origin-embedder-policy": "require-corp",
    "cross-origin-opener-policy": "same-origin",
  };
  const page = await openSite(keystile, web, { headers, body: signIn() });
  await chooseFromMenu(page.locator("#username"), READER.username);
  await expectFilled(page);
});

for (const modes of [["open"], ["closed"], ["open", "closed", "closed"]]) {
  test(`fills and saves in shadow roots: ${modes.join(", ")}`, async ({ keystile, web }) => {
    const { id } = await keystile.addLogin(READER);
    const build = `
      globalThis.root = document.body;
      for (const mode of ${JSON.stringify(modes)}) root = root.appendChild(document.createElement("div")).attachShadow({ mode });
      root.innerHTML = \`${signIn(STAYING)}\`;`;
    const page = await openSite(keystile, web, `<body><script>${build}</script>`);
    const values = () =>
      page.evaluate(() => [...globalThis.root.querySelectorAll("input")].map(({ value }) => value));
    expect(await fillTab(keystile, page, id)).toBe(true);
    expect(await values()).toEqual([READER.username, READER.password]);

    await page.reload();
    await page.keyboard.press("Tab");
    await menuOf(page);
    await page.keyboard.type(WORK.username);
    await expectMenuClosed(page);
    await page.keyboard.press("Tab");
    await (await menuOf(page)).getByRole("option").click();
    await expect.poll(values).toEqual([READER.username, READER.password]);

    await expectMenuClosed(page);
    await page.keyboard.type("!");
    await page.evaluate(() => globalThis.root.querySelector("form").requestSubmit());
    await answerPrompt(page, "Update");
    expect(await keystile.allLogins()).toMatchObject([{ password: `${READER.password}!` }]);
  });
}

const FRAMES = {
  "a same-origin frame": [SHOP, `<iframe width="700" src="/form"></iframe>`],
  "a srcdoc frame": [SHOP, `<iframe width="700" srcdoc='${signIn()}'></iframe>`],
  "a frame written by script": [
    SHOP,
    `<iframe width="700"></iframe><script>frames[0].document.write('${signIn()}'); frames[0].document.close()</script>`,
  ],
  "a cross-origin frame too small for a menu": [
    "https://news.example",
    `<iframe width="700" height="40" src="${SHOP}/form"></iframe>`,
  ],
  "a frame within a frame": [
    "https://news.example",
    `<p>News</p><iframe width="800" src="https://widget.example/"></iframe>`,
  ],
};

for (const [name, [origin, html]] of Object.entries(FRAMES)) {
  test(`fills and saves in ${name}`, async ({ keystile, web }) => {
    const { id } = await keystile.addLogin({ ...READER, formActionOrigin: SHOP });
    serveSite(web, signIn(), `${SHOP}/form`);
    serveSite(
      web,
      `<iframe style="margin:30px" width="700" height="60" src="${SHOP}/form"></iframe>`,
      "https://widget.example/",
    );
    const page = await openSite(keystile, web, html, `${origin}/`);
    const frame = page.frames().at(-1);
    await frame.click("#username");
    const menu = await menuOf(page);
    const [box, field] = [
      await (await menu.frameElement()).boundingBox(),
      await frame.locator("#username").boundingBox(),
    ];
    // The driver's boxes leave out the frames' borders.
    expect(Math.hypot(box.x - field.x, box.y - field.y - field.height)).toBeLessThan(12);
    await page.keyboard.press("ArrowDown");
    await expectFocusIn(menu);
    await enterInMenu(page);
    await expectFilled(frame);
    await expectMenuClosed(page);

    await typeLogin(frame, { username: "", password: "" });
    expect(await fillTab(keystile, page, id)).toBe(true);
    await expectFilled(frame);

    await typeLogin(frame, WORK);
    await frame.press("#password", "Enter");
    await answerPrompt(page, "Save");
    expect(await keystile.allLogins()).toContainEqual(expect.objectContaining(WORK));
  });
}

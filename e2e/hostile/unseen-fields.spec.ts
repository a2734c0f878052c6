import { testInBoth } from "../support/either-browser.ts";
import { expect, test } from "../support/fixtures.ts";
import { tapMessages } from "../filling/probes.ts";
import { fillTab, openSite, serveSite, SHOP } from "../filling/sites.ts";

const CARD = { kind: "card", title: "Everyday", holder: "Card Holder", number: "4242424242424242" };
const CLEAR = "oklch(0.5 0.1 200 / 0)";
const FULL = "position:absolute;inset:0";
const WHITE = `${FULL};background:#fff`;

const number = (style = "", more = "") =>
  `<input autocomplete="cc-number" style="box-sizing:border-box;width:200px;height:40px;${style}" ${more}>`;
const wrapped = (html, style = "") =>
  `<div id="wrap" style="position:relative;width:200px;${style}">${html}</div>`;
const covered = (...styles) =>
  wrapped(number() + styles.map((style) => `<div style="${style}"></div>`).join(""));
const styled = (css, html = wrapped(number())) => `<style>${css}</style>${html}`;
const component = (inside, slotted = "", style = "") =>
  `<div style="${style}"><template shadowrootmode="open">${inside}</template>${slotted}</div>`;
const underLabel = (colour) =>
  wrapped(
    `<label for="n" style="position:absolute;top:10px;color:${colour}">Card number</label>${number("opacity:0", `id="n"`)}`,
  );

const UNSEEN = {
  "transparent colours": number(`color:${CLEAR};background:${CLEAR};border:1px solid ${CLEAR}`),
  "white on white": number("color:#fff;background:#fff;border:0"),
  "no text and no box": number("font-size:0;background:none;border:0"),
  "a cover in another notation": covered(`${FULL};background:oklch(1 0 0)`),
  "a cover that ignores the pointer": covered(`${WHITE};pointer-events:none!important`),
  "an inert cover": wrapped(`${number()}<div inert style="${WHITE}"></div>`),
  "two half covers": covered(`${WHITE};right:50%`, `${WHITE};left:50%`),
  "several thin veils": covered(...Array(5).fill(`${FULL};background:#fff8`)),
  "an ::after": styled(`#wrap::after{content:"";${WHITE};pointer-events:none!important}`),
  "a cover in a component": wrapped(number() + component(`<div style="${WHITE};pointer-events:none"></div>`)),
  "a drawing": wrapped(
    `${number()}<svg style="${FULL}" pointer-events="none"><rect width="200" height="40" fill="#fff"/></svg>`,
  ),
  "frosted glass": covered(`${FULL};backdrop-filter:blur(40px)`),
  "a thick border": covered(`${FULL};border:20px solid #fff`),
  "a shadow": covered("position:absolute;top:50px;width:200px;height:1px;box-shadow:0 -30px 0 22px #fff"),
  "an outline": styled("#wrap{outline:22px solid #fff;outline-offset:-21px}"),
  "a clip path": wrapped(number(), "clip-path:polygon(0 0,0 0,0 0)"),
  "a filter": wrapped(number(), "filter:opacity(1%)"),
  "a bleaching filter": wrapped(number(), "filter:contrast(0) brightness(2)"),
  "a mask": wrapped(number(), "mask-image:linear-gradient(#0000,#0000)"),
  "a blend": wrapped(number(), "mix-blend-mode:screen"),
  "paint containment": wrapped(number(), "contain:paint;height:0"),
  "a turned back": number("transform:rotateY(180deg);backface-visibility:hidden"),
  "behind its parent": wrapped(number("position:relative;z-index:-1"), "background:#fff"),
  "shown only while focused": styled("#wrap input:not(:focus){clip-path:polygon(0 0,0 0,0 0)}"),
  "transparent under a transparent label": underLabel(CLEAR),
};

const SEEN = {
  plain: number(),
  borderless: number("border:0;background:none"),
  "light on dark": wrapped(number("color:#fff;border:0;background:none"), "background:#123"),
  "on a picture": wrapped(
    number("color:#fff;border:0;background:none"),
    "background:linear-gradient(#123,#345)",
  ),
  "far down": `<div style="height:3000px"></div>${number()}<div style="height:3000px"></div>`,
  "in a scrolling box": `<div style="height:90px;overflow:auto"><div style="height:500px"></div>${number()}</div>`,
  "behind a banner until scrolled": `<div style="height:85vh"></div>${number()}<div style="height:900px"></div><div style="position:fixed;inset:70vh 0 0;background:#222"></div>`,
  "under a floating label and an icon": wrapped(
    `${number()}<span style="position:absolute;inset:9px 40px 9px 8px;background:#fff;pointer-events:none">Card number</span><span style="position:absolute;inset:4px 4px 4px 170px;background:#06c"></span>`,
  ),
  "transparent under its label": underLabel("#333"),
  "over a decoration": `<div style="${FULL};background:#eee;pointer-events:none;z-index:-1"></div>${number()}`,
  "under a closed dialog and an empty layer": covered(
    `${WHITE};opacity:0;pointer-events:none`,
    `${FULL};pointer-events:none`,
  ),
  "under a faint tint": styled(
    `#wrap::before{content:"";${FULL};background:#000;opacity:.08;pointer-events:none}`,
  ),
  "with a drop shadow": wrapped(number(), "filter:drop-shadow(0 4px 8px #0004) blur(0)"),
  "in a page with inverted colours": styled("html{filter:invert(1) hue-rotate(180deg)}"),
  "slotted into a component": component(
    `<div style="${WHITE}"></div><div style="position:relative"><slot></slot></div><div style="${FULL};pointer-events:none"></div>`,
    number(),
    "position:relative",
  ),
};

const form = (html) => `<form><p><input autocomplete="cc-name"></p>${html}</form>`;
const held = (frame) =>
  frame.evaluate(() => [...document.querySelectorAll("input")].map(({ value }) => value));

testInBoth("a card's number goes into a field only if it can be seen", async (driver, web) => {
  const { id } = await driver.send("items.add", { item: CARD });
  const page = await driver.open(serveSite(web, ""));
  for (const [pages, expected] of [
    [UNSEEN, ""],
    [SEEN, CARD.number],
  ]) {
    for (const [name, html] of Object.entries(pages)) {
      await page.evaluate((html) => (document.body.setHTMLUnsafe(html), scrollTo(0, 0)), form(html));
      await fillTab(driver, page, id);
      expect.soft(await held(page), name).toEqual([CARD.holder, expected]);
    }
  }
});

testInBoth(
  "a page's policy does not help it to hide a field, and the page is left as it was",
  async (driver, web) => {
    const { id } = await driver.send("items.add", { item: CARD });
    const css = `#wrap{position:relative} #wrap::after{content:"";${WHITE};pointer-events:none}`;
    const body = `<!doctype html><style nonce="n">${css}</style>${form(`<div id="wrap"><input autocomplete="cc-number"></div>`)}<p inert>Aside</p>`;
    const headers = { "content-security-policy": "style-src 'nonce-n'" };
    const page = await driver.open(serveSite(web, { headers, body }));
    const markup = () => page.evaluate(() => document.head.outerHTML + document.body.outerHTML);
    const before = await markup();
    await fillTab(driver, page, id);
    expect(await held(page)).toEqual([CARD.holder, ""]);
    expect(await markup()).toBe(before);
  },
);

testInBoth("a frame's field is filled only where the page around it shows it", async (driver, web) => {
  const { id } = await driver.send("items.add", { item: CARD });
  const fields = `<body style="margin:0"><div style="height:60px"><input autocomplete="cc-name"></div>${number()}`;
  const frame = `<iframe height="120" width="200" src="${serveSite(web, fields, `${SHOP}/frame`)}"></iframe>`;
  const cover = (style) => `<div style="${WHITE};pointer-events:none;${style}"></div>`;
  const pages = {
    "in sight": [frame, [CARD.holder, CARD.number]],
    "far down": [`<div style="height:3000px"></div>${frame}`, [CARD.holder, CARD.number]],
    covered: [wrapped(frame + cover("")), ["", ""]],
    "covered over one field": [wrapped(frame + cover("top:50px")), [CARD.holder, ""]],
    "cut short": [wrapped(frame, "height:50px;overflow:hidden"), [CARD.holder, ""]],
    masked: [wrapped(frame, "mask-image:linear-gradient(#0000,#0000)"), ["", ""]],
  };
  const page = await driver.open(serveSite(web, ""));
  for (const [name, [html, expected]] of Object.entries(pages)) {
    await page.evaluate(async (html) => {
      document.body.innerHTML = html;
      scrollTo(0, 0);
      await new Promise((onload) => Object.assign(document.querySelector("iframe"), { onload }));
    }, html);
    await fillTab(driver, page, id);
    const values = await page.evaluate(() =>
      [...frames[0].document.querySelectorAll("input")].map(({ value }) => value),
    );
    expect.soft(values, name).toEqual(expected);
  }
});

test("the popup's Fill writes only the kinds of field that it listed", async ({ keystile, web }) => {
  await keystile.send("items.add", { item: CARD });
  const page = await openSite(keystile, web, form(""));
  const popup = await keystile.openPopup(page);
  const offer = popup.getByRole("listitem").filter({ hasText: "Fills: name" });
  await expect(offer).toBeVisible();
  await page.evaluate((html) => document.forms[0].insertAdjacentHTML("beforeend", html), number());
  await offer.getByRole("button").click();
  await expect.poll(() => held(page)).toEqual([CARD.holder, ""]);
});

test("a blank window is as secure as the page that opened it", async ({ keystile, web }) => {
  await keystile.send("items.add", { item: CARD });
  const framed = serveSite(web, number(), "https://pay.example/");
  for (const [opener, isOffered] of [
    ["http://shop.example/", false],
    ["https://shop.example/", true],
  ]) {
    const page = await openSite(keystile, web, "", opener);
    const opening = page.waitForEvent("popup");
    await page.evaluate(
      (src) => void (open().document.body.innerHTML = `<iframe src="${src}"></iframe>`),
      framed,
    );
    const blank = await opening;
    const field = blank.frameLocator("iframe").locator("input");
    await field.waitFor();
    const messages = await tapMessages(blank.frames()[1]);
    await field.click();
    expect((await messages.reply("page.offer")) !== null, opener).toBe(isOffered);
  }
});

// Pictures of Keystile at work on a made-up site.
import { readFileSync } from "node:fs";
import type { BrowserContext, Frame, Page } from "playwright";
import { openPage, save } from "./camera.ts";

const SITE = "https://accounts.mail.example";

const template = (name: string, type = "html") =>
  readFileSync(new URL(`${name}.${type}`, import.meta.url), "utf8");

/** Does something on the site, and returns the frame in which Keystile then shows this page of its own. */
async function overlayAfter(site: Page, page: string, act: () => Promise<void>): Promise<Frame> {
  const isWanted = (frame: Frame) => frame.url().includes(`/extension/pages/${page}/`);
  const [frame] = await Promise.all([site.waitForEvent("framenavigated", isWanted), act()]);
  return frame;
}

/** A browser's own window cannot be photographed headless, so the page and the popup are set in a drawn one. */
async function drawWindow(context: BrowserContext, site: Buffer, popup: Buffer): Promise<void> {
  const pictures = {
    site: `image/png;base64,${site.toString("base64")}`,
    popup: `image/png;base64,${popup.toString("base64")}`,
    mark: `image/svg+xml;base64,${readFileSync("public/icons/mark.svg", "base64")}`,
  };
  const window = await openPage(context, 962, 646);
  await window.setContent(template("window"));
  for (const [id, data] of Object.entries(pictures)) {
    await window.locator(`#${id}`).evaluate((image: HTMLImageElement, source) => {
      image.src = `data:${source}`;
      return image.decode();
    }, data);
  }
  await save(window, "filling");
}

async function drawMenuAndPopup(site: Page, origin: string): Promise<void> {
  const popup = await openPage(site.context(), 400, 580);
  await site.bringToFront();
  await popup.goto(`${origin}/extension/pages/popup/index.html`);
  await popup.getByRole("row", { name: "Airline" }).waitFor();
  const popupPicture = await popup.screenshot();
  const menu = await overlayAfter(site, "menu", () => site.getByLabel("Email").click());
  await menu.getByRole("option").first().hover();
  await drawWindow(site.context(), await site.screenshot(), popupPicture);
}

async function drawPrompt(site: Page): Promise<void> {
  await site.bringToFront();
  await site.setViewportSize({ width: 720, height: 410 });
  await site.getByLabel("Email").fill("family@mail.example");
  await site.getByLabel("Password").fill("a password for the picture");
  const prompt = await overlayAfter(site, "prompt", () => site.getByLabel("Password").press("Enter"));
  await prompt.getByRole("button", { name: "Save", exact: true }).hover();
  await save(site, "saving");
}

async function drawCheckout(site: Page): Promise<void> {
  await site.setViewportSize({ width: 560, height: 440 });
  await site.goto(`${SITE}/checkout`);
  const menu = await overlayAfter(site, "menu", () => site.getByLabel("Card number").click());
  await menu.getByRole("option").first().hover();
  await save(site, "checkout");
}

export async function drawFilling(context: BrowserContext, origin: string): Promise<void> {
  await context.route(`${SITE}/**`, (route) => {
    const page = route.request().method() === "POST" ? "inbox" : "site";
    return route.fulfill({ contentType: "text/html", body: template(page) });
  });
  await context.route(`${SITE}/site.css`, (route) =>
    route.fulfill({ contentType: "text/css", body: template("site", "css") }),
  );
  await context.route(`${SITE}/checkout`, (route) =>
    route.fulfill({ contentType: "text/html", body: template("checkout") }),
  );
  const site = await openPage(context, 960, 600);
  await site.goto(SITE);
  await drawMenuAndPopup(site, origin);
  await drawCheckout(site);
  await site.goto(SITE);
  await drawPrompt(site);
}

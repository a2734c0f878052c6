// Draws the pictures in docs/images from the built extension, with made-up logins.
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import type { BrowserContext, Page } from "playwright";
import { extensionOrigin, launchChromium } from "../cli/browser/launch.ts";

const SITE = "https://accounts.mail.example";
const DAY = 86_400_000;

const login = (title: string, host: string, username: string, more: object = {}) => ({
  title,
  origin: `https://${host}`,
  formActionOrigin: "",
  username,
  password: `vT7-qk${title.length}R!mz4W-${host.length}hXe`,
  timesUsed: 20 + host.length,
  timeLastUsed: Date.now() - username.length * 0.1 * DAY,
  timeCreated: Date.now() - 400 * DAY,
  ...more,
});

const LOGINS = [
  login("Mail", "accounts.mail.example", "reader@mail.example"),
  login("Work mail", "accounts.mail.example", "work-account@mail.example"),
  login("Bank", "online.bank.example", "40417726", {
    folder: "Money",
    totp: "JBSWY3DPEHPK3PXP",
    notes: "The branch asks for the memorable word by phone.",
    history: [{ password: "an earlier one", time: Date.now() - 90 * DAY }],
  }),
  login("Airline", "www.airline.example", "reader@mail.example"),
  login("Cloud storage", "drive.cloud.example", "reader@mail.example"),
  login("Energy", "my.energy.example", "reader@mail.example"),
  login("Forum", "forum.example", "night-reader"),
  login("Library", "catalogue.library.example", "2200 4471"),
  login("Router", "router.example", "admin", { formActionOrigin: null, httpRealm: "Settings" }),
  login("Shop", "www.shop.example", "reader@mail.example"),
  login("Trains", "tickets.trains.example", "reader@mail.example"),
];

const template = (name: string) => readFileSync(new URL(`screenshots/${name}.html`, import.meta.url), "utf8");

async function open(context: BrowserContext, width: number, height: number): Promise<Page> {
  const page = await context.newPage();
  await page.setViewportSize({ width, height });
  return page;
}

async function fillVault(page: Page): Promise<void> {
  const requests = [
    { type: "vault.create", password: "only for the pictures" },
    { type: "logins.addMany", logins: LOGINS },
    { type: "backup.snooze" },
  ];
  for (const request of requests) {
    const reply = await page.evaluate(
      (message) => chrome.runtime.sendMessage<object, { ok: boolean }>(message),
      request,
    );
    if (!reply.ok) throw new Error(`${request.type} failed.`);
  }
}

async function openMenu(site: Page): Promise<void> {
  await site.bringToFront();
  const isMenu = (frame: { url(): string }) => frame.url().includes("/extension/pages/menu/");
  const [menu] = await Promise.all([
    site.waitForEvent("framenavigated", isMenu),
    site.getByLabel("Email").click(),
  ]);
  await menu.getByRole("option").first().hover();
}

/** A browser's own window cannot be photographed headless, so the page and the popup are set in a drawn one. */
async function drawFilling(context: BrowserContext, origin: string): Promise<void> {
  await context.route(`${SITE}/**`, (route) =>
    route.fulfill({ contentType: "text/html", body: template("site") }),
  );
  const site = await open(context, 960, 600);
  await site.goto(SITE);
  const popup = await open(context, 400, 580);
  await site.bringToFront();
  await popup.goto(`${origin}/extension/pages/popup/index.html`);
  await popup.getByRole("row", { name: "Airline" }).waitFor();
  const popupPicture = await popup.screenshot();
  await openMenu(site);
  const pictures = {
    site: `image/png;base64,${(await site.screenshot()).toString("base64")}`,
    popup: `image/png;base64,${popupPicture.toString("base64")}`,
    mark: `image/svg+xml;base64,${readFileSync("public/icons/mark.svg", "base64")}`,
  };

  const window = await open(context, 962, 646);
  await window.setContent(template("window"));
  for (const [id, data] of Object.entries(pictures)) {
    await window.locator(`#${id}`).evaluate((image: HTMLImageElement, source) => {
      image.src = `data:${source}`;
      return image.decode();
    }, data);
  }
  await window.screenshot({ path: "docs/images/popup.png", omitBackground: true });
}

async function drawManager(manager: Page): Promise<void> {
  await manager.emulateMedia({ colorScheme: "dark" });
  await manager.reload();
  await manager.getByRole("row", { name: "Bank" }).click();
  await manager.getByRole("button", { name: "Copy one-time code" }).waitFor();
  await manager.screenshot({ path: "docs/images/manager.png" });
}

const profile = mkdtempSync(join(tmpdir(), "keystile-screenshots-"));
const context = await launchChromium({
  extension: resolve("dist/chromium"),
  profile,
  deviceScaleFactor: 1.5,
  viewport: { width: 1120, height: 660 },
  args: ["--host-resolver-rules=MAP * 127.0.0.1"],
});
try {
  const origin = await extensionOrigin(context);
  const manager = await context.newPage();
  await manager.goto(`${origin}/extension/pages/manager/index.html#logins`);
  await fillVault(manager);
  await drawManager(manager);
  await drawFilling(context, origin);
  console.log("Wrote docs/images/manager.png and docs/images/popup.png");
} finally {
  await context.close();
  rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
}

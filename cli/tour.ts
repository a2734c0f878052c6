import { randomBytes } from "node:crypto";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import type { BrowserContext, Page } from "playwright";
import { launchChromium } from "./browser/launch.ts";
import { startPracticeSite } from "./practice/server.ts";

const PATIENCE_MS = 60_000;
const USERNAME = "tour-account";

async function step<T>(name: string, run: () => Promise<T>): Promise<T> {
  try {
    const result = await run();
    console.log(`ok      ${name}`);
    return result;
  } catch (cause) {
    console.log(`FAILED  ${name}`);
    throw new Error(`The tour stopped: ${(cause as Error).message.split("\n")[0]}`, { cause });
  }
}

/** Waits for the tab, window or frame that shows one of the extension's pages. */
async function find<T extends { url(): string }>(page: string, candidates: () => T[]): Promise<T> {
  for (const deadline = Date.now() + PATIENCE_MS; Date.now() < deadline; await pause(50)) {
    const found = candidates().find((candidate) => candidate.url().includes(`/extension/pages/${page}/`));
    if (found) return found;
  }
  throw new Error(`The extension did not show its ${page} page.`);
}

const button = (name: string) => ["button", { name, exact: true }] as const;
const expectHeading = (page: Page, name: string) => page.getByRole("heading", { name }).waitFor();

async function createVault(context: BrowserContext): Promise<void> {
  const welcome = await find("manager", () => context.pages());
  const primaryPassword = randomBytes(18).toString("base64url");
  await welcome.getByLabel("Primary password", { exact: true }).fill(primaryPassword);
  await welcome.getByLabel("Confirm password", { exact: true }).fill(primaryPassword);
  await welcome.getByRole(...button("Create vault")).click();
  await welcome.getByRole("checkbox").check();
  await welcome.getByRole(...button("Continue")).click();
}

async function saveFromSignUp(page: Page, password: string): Promise<void> {
  await page.getByLabel("Username").fill(USERNAME);
  await page.getByLabel("Repeat the password").fill(password);
  await page.getByLabel("Password", { exact: true }).fill(password);
  await page.getByLabel("Password", { exact: true }).press("Enter");
  await expectHeading(page, "Account created");
  const prompt = await find("prompt", () => page.frames());
  await prompt.getByRole(...button("Save")).click();
  await prompt.getByText("Stored in Keystile").waitFor();
}

async function fillSignIn(page: Page): Promise<void> {
  await page.getByLabel("Username").click();
  const menu = await find("menu", () => page.frames());
  await menu.getByRole("option").filter({ hasText: USERNAME }).click();
  await page.locator("[type=password]:valid").waitFor();
  await page.getByRole(...button("Sign in")).click();
  await expectHeading(page, "Signed in");
}

/** Presses a button that closes its window. */
const pressLast = (window: Page, name: string) =>
  Promise.all([window.waitForEvent("close"), window.getByRole(...button(name)).click({ noWaitAfter: true })]);

async function createPasskey(page: Page): Promise<void> {
  await page.getByLabel("Username").fill(USERNAME);
  await page.getByLabel("Username").press("Enter");
  await pressLast(await find("passkey", () => page.context().pages()), "Save passkey");
  await expectHeading(page, "Passkey created");
}

async function signInWithPasskey(page: Page): Promise<void> {
  await page.getByRole(...button("Use a passkey")).click();
  await pressLast(await find("passkey", () => page.context().pages()), "Sign in");
  await page.getByText("You used a passkey").waitFor();
}

async function passChallenge(page: Page, address: string, password: string): Promise<void> {
  const answer = async () => {
    const window = await find("http-auth", () => page.context().pages());
    await window.getByLabel("Username", { exact: true }).fill(USERNAME);
    await window.getByLabel("Password", { exact: true }).fill(password);
    await pressLast(window, "Sign in");
  };
  await Promise.all([page.goto(address), answer()]);
  await expectHeading(page, "Challenge passed");
}

async function checkSaved(context: BrowserContext): Promise<void> {
  const manager = await find("manager", () => context.pages());
  await manager.getByRole(...button("Open my vault")).click();
  await manager.getByRole("row").filter({ hasText: USERNAME }).nth(2).waitFor();
}

/** Does the main job as a person would, through the extension's own pages. Throws at the first step that fails. */
export async function tour(extension: string): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "keystile-tour-"));
  const site = await startPracticeSite(join(folder, "accounts.json"));
  const password = randomBytes(12).toString("base64url");
  let opened: BrowserContext | undefined;
  try {
    const launch = () => launchChromium({ extension, profile: join(folder, "profile") });
    const context = await step("Start Chromium with Keystile, in a throwaway profile", launch);
    opened = context;
    context.setDefaultTimeout(PATIENCE_MS);
    await step("Create a vault on the welcome page", () => createVault(context));

    const page = await context.newPage();
    const at = (path: string, run: () => Promise<void>) => () => page.goto(site.origin + path).then(run);
    await step(
      "Sign up on the practice site, and save the login",
      at("/sign-up", () => saveFromSignUp(page, password)),
    );
    await step(
      "Fill the sign-in form from the menu, and sign in",
      at("/sign-in", () => fillSignIn(page)),
    );
    await step(
      "Create a passkey, and save it in Keystile's window",
      at("/passkey", () => createPasskey(page)),
    );
    await step(
      "Sign in with the passkey",
      at("/sign-in", () => signInWithPasskey(page)),
    );
    await step("Pass the Basic challenge in Keystile's window", () =>
      passChallenge(page, `${site.origin}/basic/`, password),
    );
    await step("Find both logins and the passkey in the vault", () => checkSaved(context));
    console.log("\nThe tour passed.");
  } finally {
    await opened?.close();
    site.close();
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  }
}

// Draws the pictures in docs/images from the built extension, with made-up logins.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { extensionOrigin, launchChromium } from "../cli/browser/launch.ts";
import { drawFilling } from "./screenshots/filling.ts";
import { drawManager, drawSettingUp } from "./screenshots/manager.ts";
import { drawPasskey } from "./screenshots/passkey.ts";

const profile = mkdtempSync(join(tmpdir(), "keystile-screenshots-"));
const context = await launchChromium({
  extension: resolve("dist/chromium"),
  profile,
  deviceScaleFactor: 1.5,
  // The emulated scale alone does not reach the extension's frames, which would be blurred.
  args: ["--host-resolver-rules=MAP * 127.0.0.1", "--force-device-scale-factor=1.5"],
});
try {
  const origin = await extensionOrigin(context);
  const manager = await context.newPage();
  await manager.goto(`${origin}/extension/pages/manager/index.html#welcome`);
  await drawSettingUp(manager);
  await drawManager(manager);
  await drawFilling(context, origin);
  await drawPasskey(context);
} finally {
  await context.close();
  rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
}

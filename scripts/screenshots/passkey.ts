// A picture of the window that asks whether to save a passkey.
import type { BrowserContext } from "playwright";
import { save } from "./camera.ts";

const SITE = "https://shop.example/";

export async function drawPasskey(context: BrowserContext): Promise<void> {
  await context.route(SITE, (route) =>
    route.fulfill({ contentType: "text/html", body: "<title>Shop</title>" }),
  );
  const site = await context.newPage();
  await site.goto(SITE);
  const opening = context.waitForEvent("page");
  await site.evaluate(() => {
    const user = { id: Uint8Array.of(1), name: "reader@mail.example", displayName: "" };
    const publicKey = { rp: { name: "Shop" }, user, challenge: new Uint8Array(16), pubKeyCredParams: [] };
    void navigator.credentials.create({ publicKey });
  });
  const window = await opening;
  await window.setViewportSize({ width: 440, height: 340 });
  await window.locator("[type=submit]:enabled").waitFor();
  await save(window, "passkey");
}

// Draws store/images: the manual's pictures of the real extension, with captions, at the sizes that the stores ask for.
import { readFileSync, rmSync } from "node:fs";
import { chromium, type Page } from "playwright";
import { chromiumPath } from "../../cli/browser/launch.ts";

const FOLDER = "store/images";

/** Chrome shows at most five. */
const SCREENSHOTS = [
  ["filling", "The right login, when you ask", "Choose it under the field, in the popup or with a shortcut."],
  [
    "manager",
    "One vault, on your own device",
    "Passwords, passkeys, cards, addresses and notes. No account needed.",
  ],
  ["checkout", "Cards and addresses too", "Fill a checkout from the same menu."],
  ["health", "Know which passwords to change", "Find the weak, the reused and the breached."],
  [
    "import",
    "Bring your passwords along",
    "Import from your browser or another manager, and export at any time.",
  ],
] as const;

const dataUrl = (type: string, path: string) => `data:${type};base64,${readFileSync(path, "base64")}`;

async function draw(page: Page, name: string, content: { title: string; line: string; source: string }) {
  await page.locator("h1").evaluate((heading, text) => heading.replaceChildren(text), content.title);
  await page.locator("p").evaluate((paragraph, text) => paragraph.replaceChildren(text), content.line);
  await page.locator("img").evaluate((image: HTMLImageElement, source) => {
    image.src = source;
    return image.decode();
  }, content.source);
  await page.screenshot({ path: `${FOLDER}/${name}.png` });
  console.log(`Wrote ${FOLDER}/${name}.png`);
}

const browser = await chromium.launch({
  executablePath: chromiumPath(),
  args: ["--host-resolver-rules=MAP * 127.0.0.1"],
});
try {
  rmSync(FOLDER, { recursive: true, force: true });
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
  await page.setContent(readFileSync(new URL("frame.html", import.meta.url), "utf8"));
  for (const [index, [name, title, line]] of SCREENSHOTS.entries())
    await draw(page, `${index + 1}-${name}`, {
      title,
      line,
      source: dataUrl("image/png", `docs/images/${name}.png`),
    });

  await page.setViewportSize({ width: 440, height: 280 });
  const source = dataUrl("image/svg+xml", "public/icons/mark.svg");
  await draw(page, "tile", { title: "Keystile", line: "Your passwords, on your own device", source });
} finally {
  await browser.close();
}

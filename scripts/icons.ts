// Draws the PNG icons in public/icons from the mark. Run it after changing the mark.
import { readFileSync } from "node:fs";
import { chromium } from "playwright";
import { chromiumPath } from "../cli/browser/launch.ts";

const mark = readFileSync("public/icons/mark.svg", "utf8");
const padlock = `<circle cx="24" cy="24" r="8" fill="#f59e0b"/><rect x="20" y="23" width="8" height="6" rx="1" fill="#292524"/>
  <path d="M21.8 23v-1.5a2.2 2.2 0 0 1 4.4 0V23" fill="none" stroke="#292524" stroke-width="1.6"/>`;
const lockedMark = mark.replace("#0f766e", "#6b7280").replace("</svg>", `${padlock}</svg>`);

const browser = await chromium.launch({ executablePath: chromiumPath() });
const page = await browser.newPage();
for (const [name, svg, sizes] of [
  ["unlocked", mark, [16, 32, 48, 128]],
  ["locked", lockedMark, [16, 32]],
] as const) {
  for (const size of sizes) {
    await page.setViewportSize({ width: size, height: size });
    await page.setContent(`<body style="margin:0">${svg}</body>`);
    await page.screenshot({ path: `public/icons/${name}-${size}.png`, omitBackground: true });
  }
}
await browser.close();

// npm run bench -- [chromium|firefox] [sizes…]
import { startWeb } from "../../harness/web.ts";
import { measureChromium } from "./chromium.ts";
import { compareWithFirefox } from "./firefox.ts";

const words = process.argv.slice(2);
const givenSizes = words.map(Number).filter(Boolean);
const runs = (browser) => words.includes(browser) || words.length === givenSizes.length;
const round = (value) => Number(value.toPrecision(3));

function reportChromium(sizes, figures) {
  const bySize = (values) => Object.fromEntries(sizes.map((size, index) => [size, round(values[index])]));
  const growth = (values) => values.at(-1) / values[0];
  const goals = [
    [
      "unlock ÷ bare key derivation",
      Math.max(...figures.unlock.map((time, index) => time / figures.keyDerivation[index])),
      1.2,
    ],
    ["find and fill, warm: largest ÷ smallest", growth(figures.warmFill), 1.5],
    ["find and fill, stopped worker: largest ÷ smallest", growth(figures.coldFill), 1.5],
    ["popup's paint, warm: largest ÷ smallest", growth(figures.warmPopup), 1.5],
    ["popup's paint, stopped worker: largest ÷ smallest", growth(figures.coldPopup), 1.5],
    ["saving one login, ms", Math.max(...figures.save), 50],
    ["worker's peak memory, MB", Math.max(...figures.peakMemory), 150],
  ];
  const { emptyExtension, ...sized } = figures;
  console.log(
    `Chromium: milliseconds, or MB for memory. An empty extension's cold answer takes ${round(emptyExtension)}.`,
  );
  console.table(Object.fromEntries(Object.entries(sized).map(([name, values]) => [name, bySize(values)])));
  console.table(
    Object.fromEntries(
      goals.map(([name, value, limit]) => [name, { value: round(value), limit, met: value <= limit }]),
    ),
  );
  if (goals.some(([, value, limit]) => value > limit)) process.exitCode = 1;
}

const web = await startWeb();
try {
  const sizes = givenSizes.length > 0 ? givenSizes : [1000, 10_000, 100_000];
  if (runs("chromium")) reportChromium(sizes, await measureChromium(web, sizes));
  // Firefox's own manager takes most of a minute to add 10,000.
  const firefoxSizes = givenSizes.length > 0 ? givenSizes : [1000, 10_000];
  for (const size of runs("firefox") ? firefoxSizes : []) {
    const rows = Object.entries(await compareWithFirefox(web, size));
    console.log(`Firefox, ${size} logins: milliseconds.`);
    console.table(
      Object.fromEntries(
        rows.map(([task, [theirs, ours]]) => [
          task,
          { "built in": round(theirs), Keystile: round(ours), ahead: ours < theirs },
        ]),
      ),
    );
  }
} finally {
  web.close();
}

// npm run bench:items                              both parts
// npm run bench:items -- everyday [logins] [files]
// npm run bench:items -- transfers [megabytes…]
import { startWeb } from "../../harness/web.ts";
import { measureEveryday } from "./everyday.ts";
import { measureTransfers } from "./transfers.ts";

const PARTS = { everyday: measureEveryday, transfers: measureTransfers };
const words = process.argv.slice(2);
const chosen = Object.keys(PARTS).filter((name) => words.includes(name));
const numbers = words.filter((word) => !chosen.includes(word)).map(Number);
if (chosen.length === 0) chosen.push(...(numbers.length > 0 ? ["everyday"] : Object.keys(PARTS)));

const web = await startWeb();
try {
  for (const name of chosen) {
    const rows = await PARTS[name](web, numbers);
    console.table(rows);
    if (Object.values(rows).some(({ met }) => met === false)) process.exitCode = 1;
  }
} finally {
  web.close();
}

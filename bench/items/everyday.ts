// Two vaults with the same records. In one, the notes have 200 MB of attachments between them.
import { PRIMARY_PASSWORD } from "../../harness/driver.ts";
import { mediansInTurn, timeRequest } from "../scale/samples.ts";
import { findAndFill, launchWithLogins } from "../scale/tasks.ts";
import { addNotes } from "./notes.ts";

const TOTAL_BYTES = 200 * 1024 * 1024;
const LIMIT = 1.1;

async function launch(web, logins, files, bytes) {
  const vault = await launchWithLogins(web, logins);
  await vault.keystile.control.evaluate(addNotes, { count: files, bytes });
  return vault;
}

async function unlock({ keystile }) {
  await keystile.send("vault.lock");
  return timeRequest(keystile, { type: "vault.unlock", password: PRIMARY_PASSWORD });
}

async function search({ keystile }, { cold }) {
  if (cold) await keystile.stopWorker();
  return timeRequest(keystile, { type: "logins.search", query: "site-12" }, ({ total }) => total > 0);
}

const MEASURES = [
  ["unlock", unlock, {}, 61],
  ["search, warm", search, { cold: false }, 201],
  ["search, stopped worker", search, { cold: true }, 15],
  ["find and fill, warm", findAndFill, { cold: false }, 61],
  ["find and fill, stopped worker", findAndFill, { cold: true }, 21],
];

export async function measureEveryday(web, [logins = 1000, files = 8]) {
  const vaults = [
    await launch(web, logins, files, 0),
    await launch(web, logins, files, Math.floor(TOTAL_BYTES / files)),
  ];
  try {
    const rows = {};
    for (const [name, measure, options, rounds] of MEASURES) {
      const [bare, loaded] = await mediansInTurn(
        vaults.map((vault) => () => measure(vault, options)),
        rounds,
      );
      const figures = [bare, loaded, loaded / bare].map((value) => Number(value.toPrecision(3)));
      rows[name] = {
        without: figures[0],
        "with 200 MB": figures[1],
        ratio: figures[2],
        met: loaded / bare <= LIMIT,
      };
    }
    console.log(`Chromium, ${logins} logins and ${files} notes: median milliseconds.`);
    return rows;
  } finally {
    await Promise.all(vaults.map(({ keystile }) => keystile.close()));
  }
}

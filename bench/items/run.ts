// npm run bench:items -- [logins] [files]
// Two vaults with the same records. In one, the notes have 200 MB of attachments between them.
import { PRIMARY_PASSWORD } from "../../harness/driver.ts";
import { startWeb } from "../../harness/web.ts";
import { mediansInTurn, timeRequest } from "../scale/samples.ts";
import { findAndFill, launchWithLogins } from "../scale/tasks.ts";

const TOTAL_BYTES = 200 * 1024 * 1024;
const LIMIT = 1.1;
const [logins = 1000, files = 8] = process.argv.slice(2).map(Number);

/** Runs in a page of the extension, so that the content never passes through the test's connection. */
async function addNotes({ count, bytes }) {
  for (let serial = 0; serial < count; serial++) {
    const content = new Uint8Array(bytes);
    for (let at = 0; at < bytes; at += 65_536) crypto.getRandomValues(content.subarray(at, at + 65_536));
    const attachments = bytes > 0 ? [{ name: `file-${serial}`, data: content.toBase64() }] : [];
    const item = { kind: "note", title: `Note ${serial}`, attachments };
    const reply = await chrome.runtime.sendMessage({ type: "items.add", item });
    if (!reply.ok) throw new Error(reply.error.message);
  }
}

async function launch(web, bytes) {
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

const web = await startWeb();
const vaults = [await launch(web, 0), await launch(web, Math.floor(TOTAL_BYTES / files))];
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
  console.table(rows);
  if (Object.values(rows).some(({ met }) => !met)) process.exitCode = 1;
} finally {
  await Promise.all(vaults.map(({ keystile }) => keystile.close()));
  web.close();
}

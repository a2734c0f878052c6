import { randomBytes } from "node:crypto";
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { parseArgs } from "node:util";
import { Keystile, PRIMARY_PASSWORD } from "../../harness/keystile.ts";
import { startWeb } from "../../harness/web.ts";
import { startWebDav } from "../../harness/webdav.ts";
import { startProxy } from "../../harness/proxy.ts";
import { median } from "../scale/samples.ts";
import { workerMemory } from "../scale/worker-memory.ts";

const { values: options } = parseArgs({
  options: {
    logins: { type: "string", default: "10000" },
    server: { type: "string", default: "apache" },
    edits: { type: "string", default: "200" },
    batches: { type: "string", default: "30" },
  },
});
const [size, edits, batches] = [options.logins, options.edits, options.batches].map(Number);
const BATCH = Math.min(size, 1000);
const EDIT_GOAL_BYTES = 100_000;
/** The folder may hold this many times one copy of the vault. */
const GROWTH_GOAL = 2.5;

const random = (bytes) => randomBytes(bytes).toString("base64url");
const kB = (bytes) => `${(bytes / 1000).toFixed(1)} kB`;

const logins = Array.from({ length: size }, (_, index) => ({
  id: random(9),
  origin: `https://www.site-${index >> 1}.example`,
  formActionOrigin: "",
  username: `${random(6)}@mail.example`,
  password: random(15),
  timeCreated: 1_600_000_000_000 + Math.floor(Math.random() * 1e11),
  ...(index % 5 === 0 && { notes: random(45) }),
}));

const web = await startWeb();
const dav = await startWebDav(options.server);
const [sender, receiver] = await Promise.all(
  [0, 1].map(async () => ({ keystile: await Keystile.launch({ web }), proxy: await startProxy(dav) })),
);

async function measure({ keystile, proxy }, type = "sync.now") {
  const [bytes, requests, start] = [proxy.bytes(), proxy.requests.length, performance.now()];
  await keystile.send(type, { server: proxy.server(), primaryPassword: PRIMARY_PASSWORD });
  return {
    bytes: proxy.bytes() - bytes,
    requests: proxy.requests.length - requests,
    ms: performance.now() - start,
  };
}

function folderSize() {
  const sizes = readdirSync(dav.path()).map((name) => statSync(join(dav.path(), name)).size);
  return { files: sizes.length, bytes: sizes.reduce((total, bytes) => total + bytes, 0) };
}

const rows = [];
const report = (measured, result, goal = "", isMet = undefined) =>
  rows.push({ measured, result, goal, met: isMet === undefined ? "" : isMet ? "yes" : "NO" });

/** A round that moves the whole vault, with the most that the worker held meanwhile, garbage included. */
async function reportLargeRound(name, device, type) {
  let isRunning = true;
  const round = measure(device, type).finally(() => (isRunning = false));
  let peak = 0;
  while (isRunning) {
    peak = Math.max(peak, await workerMemory(device.keystile, { collectGarbage: false }));
    await Promise.race([round, pause(250)]);
  }
  const { bytes, ms } = await round;
  const held = await workerMemory(device.keystile, { collectGarbage: true });
  report(
    name,
    `${kB(bytes)}, ${(ms / 1000).toFixed(1)} s, worker ${Math.round(peak)} MB at most, then ${Math.round(held)}`,
  );
}

/** Single edits to different logins, each synced by both devices. */
async function measureEdits(name, count) {
  const rounds = { sender: [], receiver: [] };
  for (let edit = 0; edit < count; edit++) {
    const login = logins[Math.floor(Math.random() * size)];
    login.password = random(15);
    await sender.keystile.send("logins.update", { id: login.id, changes: { password: login.password } });
    rounds.sender.push(await measure(sender));
    rounds.receiver.push(await measure(receiver));
    const arrived = await receiver.keystile.send("logins.get", { id: login.id });
    if (arrived.password !== login.password) throw new Error("An edit did not arrive.");
  }
  for (const [side, measured] of Object.entries(rounds)) {
    const bytes = measured.map((round) => round.bytes);
    const most = Math.max(...bytes);
    const result = `median ${kB(median(bytes))} in ${Math.round(median(measured.map(({ ms }) => ms)))} ms, most ${kB(most)}`;
    report(`${name}, ${side}`, result, `under ${kB(EDIT_GOAL_BYTES)}`, most < EDIT_GOAL_BYTES);
  }
}

/** Changes a thousand logins at a time, going round the vault. */
async function measureGrowth(first) {
  const sizes = [];
  for (let batch = 0; batch < batches; batch++) {
    const start = (batch * BATCH) % size;
    const used = logins.slice(start, start + BATCH).map((login) => ({ ...login, timesUsed: batch + 1 }));
    await sender.keystile.send("logins.addMany", { logins: used });
    await measure(sender);
    sizes.push(folderSize());
  }
  const [bytes, files] = ["bytes", "files"].map((part) => Math.max(...sizes.map((each) => each[part])));
  const result = `at most ${kB(bytes)} (${(bytes / first.bytes).toFixed(2)} times) in ${files} files`;
  report(
    `Folder over ${batches * BATCH} changes`,
    result,
    `under ${GROWTH_GOAL} times`,
    bytes < first.bytes * GROWTH_GOAL,
  );
}

try {
  await sender.keystile.createVault();
  await sender.keystile.send("settings.update", { changes: { lockAfterMinutes: 0 } });
  for (let start = 0; start < size; start += 10_000) {
    await sender.keystile.send("logins.addMany", { logins: logins.slice(start, start + 10_000) });
  }
  await reportLargeRound("Start a folder", sender, "sync.connect");
  const first = folderSize();
  report("Folder at first", `${kB(first.bytes)} in ${first.files} files`);
  await reportLargeRound("Join from a new install", receiver, "sync.connect");
  await measure(sender);

  await measureEdits(`One edit (of ${edits})`, edits);
  const idle = [await measure(sender), await measure(receiver)];
  const requests = Math.max(...idle.map((round) => round.requests));
  report(
    "Idle round",
    `${requests} request, ${kB(idle[0].bytes)}, ${Math.round(idle[0].ms)} ms`,
    "1 request",
    requests === 1,
  );
  await measureGrowth(first);
  await reportLargeRound("Catch up with all of those", receiver);
} finally {
  for (const { keystile, proxy } of [sender, receiver]) {
    await keystile.close();
    proxy.close();
  }
  await dav.close();
  web.close();
}

console.log(
  `Sync of ${size} logins between two Chromiums through ${options.server}. Bytes include headers, both ways.`,
);
console.table(rows);
if (rows.some(({ met }) => met === "NO")) process.exitCode = 1;

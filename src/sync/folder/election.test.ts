import { expect, test } from "vitest";
import { hasCode } from "../../errors.ts";
import { randomPasswordKey } from "../../vault/testing/vaults.ts";
import { MemoryFolder } from "../testing/memory-folder.ts";
import { seededRandom } from "../testing/simulation.ts";
import { writeKeyFile } from "./key-file.ts";
import { keyName } from "./names.ts";
import { publishKey } from "./publish.ts";

const passwordKey = { ...randomPasswordKey(), setAt: 1 };
const newKey = () =>
  writeKeyFile(1, { passwordKey, earlier: [], recordsSince: 1, devices: [], dataFollows: true });
const KEYS = await Promise.all(Array.from({ length: 4 }, newKey));
const settled = () => new Promise(setImmediate);

const unlessBusy = (error) => {
  if (!hasCode(error, "SyncBusy")) throw error;
};

/** Three devices publish at once, in an order that the seed decides. Some stall for long, and some for ever. */
async function race(seed, renamers) {
  const random = seededRandom(seed);
  const folder = new MemoryFolder();
  const published = new Set();
  const waiting = new Map();
  const winners = [];
  const note = (result) => {
    const stored = folder.files.get(keyName(1))?.content;
    if (stored) published.add(Buffer.from(stored).toString());
    return result;
  };
  for (const device of [0, 1, 2]) {
    const request = (method) => [
      method,
      (...given) =>
        new Promise((go) => waiting.set(device, go)).then(() => folder[method](...given)).then(note),
    ];
    const transport = Object.fromEntries(["list", "get", "put", "move", "remove"].map(request));
    transport.cannotRename = device >= renamers;
    void publishKey(transport, 1, KEYS[device]).then(() => winners.push(device), unlessBusy);
  }

  let device = 0;
  for (await settled(); waiting.size > 0; await settled()) {
    if (!waiting.has(device) || random() < 0.4)
      device = [...waiting.keys()][Math.floor(random() * waiting.size)];
    const go = waiting.get(device);
    waiting.delete(device);
    if (random() > 0.03) go();
  }
  folder.cannotRename = true;
  await publishKey(folder, 1, KEYS[3]).then(() => winners.push(3), unlessBusy);
  note();
  return { published: [...published], winners };
}

test.for([0, 1, 2])(
  "racers, %i of which can rename, only ever publish one key, whoever crashes",
  async (renamers) => {
    for (let seed = 1; seed <= 300; seed++) {
      const { published, winners } = await race(seed, renamers);
      expect(published, `seed ${seed}`).toHaveLength(1);
      for (const winner of winners) expect(Buffer.from(KEYS[winner]).toString()).toBe(published[0]);
    }
  },
);

test("votes for a candidate whose file was deleted do not block the folder", async () => {
  const folder = Object.assign(new MemoryFolder(), { cannotRename: true });
  await folder.put(`keystile-1-5-${"a".repeat(24)}.vote`, new Uint8Array(1));
  await expect(publishKey(folder, 1, KEYS[0])).rejects.toMatchObject({ code: "SyncBusy" });
  await publishKey(folder, 1, KEYS[1]);
  expect(folder.read(keyName(1))).toEqual(KEYS[1]);
});

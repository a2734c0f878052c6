import { expect, test, vi } from "vitest";
import { currentTokens, Model, tokensIn } from "./testing/model.ts";
import { seededRandom } from "./testing/simulation.ts";

vi.mock("hash-wasm", () => import("./testing/quick-argon2.ts"));

const SEEDS = Array.from({ length: Number(process.env.MODEL_SEEDS ?? 8) }, (_, index) => index + 1);
const byId = (records) => records.toSorted((a, b) => a.id.localeCompare(b.id));

test.each(SEEDS)("nothing is lost, doubled or brought back unasked, seed %i", async (seed) => {
  const model = await Model.start(seededRandom(seed));
  for (let steps = 0; steps < 70; steps++) await model.step();
  for (const device of [...model.devices, ...model.devices]) await model.sync(device);

  const [records, ...others] = await Promise.all(
    model.devices.map(async ({ records }) => byId(await records.list())),
  );
  for (const other of others) expect(other, "the devices agree").toEqual(records);

  const live = [...model.records].filter(([, { edits, deleted }]) =>
    edits.some((edit) => !deleted.has(edit)),
  );
  expect(
    records.map(({ id }) => id).sort(),
    "the records are those with an edit that no deletion saw",
  ).toEqual(live.map(([id]) => id).sort());

  const [kept, current] = [new Set(tokensIn(records)), records.flatMap(currentTokens)];
  expect(
    [...model.owed].filter((token) => !kept.has(token)),
    "lost",
  ).toEqual([]);
  expect(
    current.filter((token, index) => current.indexOf(token) !== index),
    "doubled",
  ).toEqual([]);
  expect(
    current.filter((token) => model.retired.has(token)),
    "brought back",
  ).toEqual([]);
});

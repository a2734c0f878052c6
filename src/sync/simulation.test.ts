import { afterEach, expect, test, vi } from "vitest";
import { areDuplicates } from "../record/duplicate-index.ts";
import { joined, settle } from "./testing/devices.ts";
import { secretsIn, seededRandom, Simulation } from "./testing/simulation.ts";

vi.mock("hash-wasm", () => import("./testing/quick-argon2.ts"));
afterEach(() => vi.restoreAllMocks());

/** `SYNC_SEEDS=300` runs more of them, and `SYNC_FIRST_SEED` others. */
const first = Number(process.env.SYNC_FIRST_SEED ?? 1);
const seeds = Array.from({ length: Number(process.env.SYNC_SEEDS ?? 6) }, (_, index) => first + index);
const STEPS = 700;

/** How many of the devices cannot rename: by turns none, all and some. */
const runs = seeds.map((seed) => [[0, 5, 2][seed % 3], seed]);

test.for(runs)(
  "five devices, %i unable to rename, lose nothing on a faulty network, seed %i",
  async ([withoutRenaming, seed]) => {
    // Ids and file names break ties, so they follow the seed too.
    const randomByte = seededRandom(-seed);
    vi.spyOn(crypto, "getRandomValues").mockImplementation(
      (bytes) => bytes.set(bytes.map(() => randomByte() * 256)) ?? bytes,
    );
    const simulation = await Simulation.start(seededRandom(seed), withoutRenaming);
    const { devices, folder } = simulation;
    for (let step = 0; step < STEPS; step++) await simulation.step();
    await simulation.calm();
    await settle(...devices, ...devices);

    const logins = await devices[0].all();
    const [primaryPassword] = await simulation.passwordsOf(devices[0]);
    for (const device of [...devices, await joined(folder, primaryPassword)]) {
      expect(await device.all()).toEqual(logins);
      expect(await simulation.passwordsOf(device)).toEqual([primaryPassword]);
      expect((await device.syncer.details()).setAside).toBe(0);
    }
    const kept = new Set(secretsIn(logins));
    expect([...simulation.owed].filter((secret) => !kept.has(secret))).toEqual([]);
    for (const [site, uses] of Object.entries(simulation.uses)) {
      const counted = logins
        .filter(({ origin }) => origin === site)
        .reduce((sum, login) => sum + login.timesUsed, 0);
      expect(counted).toBe(uses);
    }
    expect(logins.filter((a) => logins.some((b) => a !== b && areDuplicates(a, b)))).toEqual([]);
    expect(folder.names(".key")).toHaveLength(1);

    await settle(...devices);
    folder.requests = [];
    for (const device of devices) await device.sync();
    expect(folder.requests).toEqual(devices.map(() => "list"));
  },
);

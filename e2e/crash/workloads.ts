import { randomBytes } from "node:crypto";
import { expect } from "playwright/test";

/*
 * Each workload has `run`, which may be cut short at any point, and `settle`, which looks at the vault afterwards.
 * `world.expected` holds what has been acknowledged, by id. What was under way must be there whole or not at all.
 */

const IMPORT_SIZE = 150;

export const essentials = ({ origin, username, timesUsed }) => ({ origin, username, timesUsed });

function newLogin(world) {
  const serial = world.serial++;
  return {
    id: `login-${serial}`,
    origin: `https://site-${serial}.example`,
    formActionOrigin: "",
    username: `account-${serial}`,
    password: `password of account-${serial}`,
    timesUsed: 0,
  };
}

/** An add, a use, a deletion, or an edit that moves the login to another bucket. */
function nextWrite(world) {
  const ids = [...world.expected.keys()];
  const id = ids[Math.floor(world.random() * ids.length)];
  const held = world.expected.get(id);
  const fresh = newLogin(world);
  const kind = id ? world.random() : 0;
  if (kind < 0.4)
    return { id: fresh.id, after: essentials(fresh), request: ["logins.add", { login: fresh }] };
  if (kind < 0.5) return { id, after: undefined, request: ["logins.remove", { id }] };
  if (kind < 0.7)
    return { id, after: { ...held, timesUsed: held.timesUsed + 1 }, request: ["logins.touch", { id }] };
  const { origin, username, password } = fresh;
  return {
    id,
    after: { ...held, origin, username },
    request: ["logins.update", { id, changes: { origin, username, password } }],
  };
}

function acknowledge(world, { id, after }) {
  if (after) world.expected.set(id, after);
  else world.expected.delete(id);
  world.touched.add(id);
}

async function writeSeveral(world, count) {
  for (let done = 0; done < count && !world.isInterrupted; done++) {
    const write = (world.underWay = nextWrite(world));
    await world.keystile.send(...write.request);
    acknowledge(world, write);
    world.underWay = null;
  }
}

function settleWrite(world, stored) {
  const { underWay } = world;
  if (underWay && JSON.stringify(stored.get(underWay.id)) === JSON.stringify(underWay.after))
    acknowledge(world, underWay);
}

const acknowledgeAll = (world, logins) =>
  logins.forEach((login) => acknowledge(world, { id: login.id, after: essentials(login) }));

export const WORKLOADS = {
  save: { run: (world) => writeSeveral(world, 12), settle: settleWrite },

  import: {
    async run(world) {
      const logins = (world.underWay = Array.from({ length: IMPORT_SIZE }, () => newLogin(world)));
      const ticket = logins[0].id;
      await world.keystile.send("import.stage", { ticket, index: 0, chunk: JSON.stringify(logins) });
      await world.keystile.send("import.commit", { ticket, chunks: 1 });
      acknowledgeAll(world, logins);
    },
    settle(world, stored) {
      if (stored.has(world.underWay[0].id)) acknowledgeAll(world, world.underWay);
    },
  },

  attachment: {
    async run(world) {
      world.underWay = { id: `note-${world.serial++}`, data: randomBytes(1_000_000).toString("base64") };
      const { id, data } = world.underWay;
      await world.keystile.send("items.add", {
        item: { id, kind: "note", attachments: [{ name: "scan", data }] },
      });
      world.underWay.isAcknowledged = true;
    },
    /** A note that is there has its file. It is then deleted, so that a long soak does not fill the disk. */
    async recover({ keystile, underWay: { id, data, isAcknowledged } }) {
      const { ok, value } = await keystile.request("items.get", { id });
      if (isAcknowledged) expect(ok).toBe(true);
      if (!ok) return;
      expect((await keystile.send("attachments.read", value.attachments[0])) === data).toBe(true);
      await keystile.send("items.remove", { id });
      await keystile.send("trash.empty", { ids: [id] });
    },
  },

  "password change": {
    async run(world) {
      const newPassword = (world.underWay = `primary password ${world.serial++}`);
      await world.keystile.send("vault.changePassword", { password: world.password, newPassword });
      world.password = newPassword;
    },
    /** Exactly one of the two passwords opens the vault. */
    async unlock(world, oldPassword) {
      const opens = async (password) => (await world.keystile.request("vault.unlock", { password })).ok;
      const [oldOpens, newOpens] = [await opens(oldPassword), await opens(world.underWay)];
      expect(oldOpens).toBe(!newOpens);
      if (newOpens) world.password = world.underWay;
      expect(world.password).toBe(newOpens ? world.underWay : oldPassword);
    },
  },

  sync: {
    async prepare(world) {
      await writeSeveral(world, 4);
      // Gives the round something to take in as well as something to send.
      const login = newLogin(world);
      await world.otherDevice.send("logins.add", { login });
      await world.otherDevice.send("sync.now");
      acknowledgeAll(world, [login]);
    },
    run: (world) => world.keystile.send("sync.now"),
    recover: (world) => world.keystile.send("sync.now"),
  },
};

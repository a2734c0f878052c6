import { expect, test } from "../support/fixtures.ts";

const MINUTE = 60_000;

const storedDeadline = (keystile) =>
  keystile.control.evaluate(async () => (await chrome.storage.session.get("unlocked")).unlocked?.lockAt);

/** Stands in for the passing of time: the worker next starts with this much of its idle time left. */
async function leaveIdleTime(keystile, milliseconds) {
  await keystile.stopWorker();
  return keystile.control.evaluate(async (left) => {
    const { unlocked } = await chrome.storage.session.get("unlocked");
    const lockAt = Date.now() + left;
    await chrome.storage.session.set({ unlocked: { ...unlocked, lockAt } });
    return lockAt;
  }, milliseconds);
}

test("the idle time that the user sets arms an alarm, and 0 disarms it", async ({ keystile }) => {
  const alarmTime = () =>
    keystile.control.evaluate(async () => (await chrome.alarms.get("lock"))?.scheduledTime);
  const before = Date.now();
  await keystile.send("settings.update", { changes: { lockAfterMinutes: 5 } });
  const deadline = await storedDeadline(keystile);
  expect(deadline).toBeGreaterThanOrEqual(before + 5 * MINUTE);
  expect(deadline).toBeLessThanOrEqual(Date.now() + 5 * MINUTE);
  await expect.poll(alarmTime).toBe(deadline);

  await keystile.send("settings.update", { changes: { lockAfterMinutes: 0 } });
  expect(await storedDeadline(keystile)).toBeNull();
  await expect.poll(alarmTime).toBeUndefined();
});

test("the alarm locks the vault and erases its key, with nobody asking", async ({ keystile }) => {
  const when = await leaveIdleTime(keystile, 0);
  await keystile.control.evaluate((alarm) => chrome.alarms.create("lock", alarm), { when });
  await expect.poll(() => storedDeadline(keystile)).toBeUndefined();
  expect(await keystile.send("vault.status")).toEqual({ state: "locked" });
});

test("a deadline that passed while the computer slept locks before any request is answered", async ({
  keystile,
}) => {
  await leaveIdleTime(keystile, -1);
  expect((await keystile.request("logins.search", { query: "" })).error.code).toBe("Locked");
});

test("using the vault puts the lock off, and merely asking its state does not", async ({ keystile }) => {
  const deadline = await leaveIdleTime(keystile, 10 * MINUTE);
  await keystile.send("vault.status");
  expect(await storedDeadline(keystile)).toBe(deadline);
  await keystile.send("logins.search", { query: "" });
  await expect.poll(() => storedDeadline(keystile)).toBeGreaterThan(deadline + 15 * MINUTE);
});

import { expect, PRIMARY_PASSWORD } from "../support/fixtures.ts";
import { test } from "./fixtures.ts";

const LOGIN = { origin: "https://shop.example", username: "reader", password: "first secret" };

const methods = ({ proxy }) => proxy.requests.map(({ method }) => method);
const alarmOf = (keystile) => keystile.control.evaluate(() => chrome.alarms.get("sync"));
const minutesToAlarm = async (keystile) =>
  Math.ceil((((await alarmOf(keystile))?.scheduledTime ?? NaN) - Date.now()) / 30_000) / 2;
/** An unpacked extension's alarms may be as soon as it likes. */
const ringAlarm = (keystile) =>
  keystile.control.evaluate(() => chrome.alarms.create("sync", { when: Date.now() }));
const untilIdle = (keystile) => expect.poll(() => minutesToAlarm(keystile)).toBe(5);

test("with sync off, nothing is scheduled", async ({ keystile, folder }) => {
  await folder.connect(keystile);
  await keystile.send("sync.disconnect");
  folder.proxy.requests.length = 0;
  await keystile.addLogin(LOGIN);
  expect(await keystile.request("sync.now")).toMatchObject({ ok: false, error: { code: "SyncOff" } });
  expect([await keystile.send("sync.status"), await alarmOf(keystile), methods(folder)]).toEqual([
    null,
    undefined,
    [],
  ]);
});

test("it syncs after changes, on a timer and on unlock, and not because of its own writes", async ({
  keystile,
  folder,
}) => {
  await keystile.context.addCookies([{ name: "session", value: "1", url: folder.server.url }]);
  await folder.connect(keystile);
  const round = async (trigger) => {
    folder.proxy.requests.length = 0;
    await trigger();
    await expect.poll(() => methods(folder)).not.toEqual([]);
    await untilIdle(keystile);
    return methods(folder);
  };

  const logins = ["a", "b"].map((username) => ({ ...LOGIN, username }));
  const afterChanges = await round(() => Promise.all(logins.map((login) => keystile.addLogin(login))));
  expect(afterChanges).toEqual(["PROPFIND", "PUT", "GET", "MOVE", "PROPFIND"]);
  expect(folder.proxy.requests.filter(({ headers }) => headers.cookie)).toEqual([]);

  expect(await round(() => ringAlarm(keystile))).toEqual(["PROPFIND"]);
  await keystile.send("vault.lock");
  expect(await round(() => keystile.unlock())).toEqual(["PROPFIND"]);
});

test("a change is sent by an alarm when the worker is stopped first", async ({ keystile, folder }) => {
  await folder.connect(keystile);
  folder.proxy.requests.length = 0;
  await keystile.addLogin(LOGIN);
  await expect
    .poll(async () => (await minutesToAlarm(keystile)) < 1 || methods(folder).includes("MOVE"))
    .toBe(true);
  await keystile.stopWorker();
  await ringAlarm(keystile);
  await expect.poll(() => methods(folder)).toContain("MOVE");
});

test("failures are named and backed off from, and the vault works meanwhile", async ({
  keystile,
  folder,
}) => {
  await folder.connect(keystile);
  const failures = [
    [401, "SyncLoginRefused", 1],
    [507, "SyncServerFull", 2],
    [302, "SyncRedirected", 4],
  ];
  for (const [status, code, minutes] of failures) {
    folder.proxy.status = status;
    expect(await keystile.request("sync.now")).toMatchObject({ ok: false, error: { code } });
    expect(await minutesToAlarm(keystile)).toBe(minutes);
  }
  folder.proxy.status = undefined;
  await keystile.send("sync.now");
  expect([(await keystile.send("sync.status")).problem, await minutesToAlarm(keystile)]).toEqual([null, 5]);

  folder.proxy.close();
  await keystile.addLogin(LOGIN);
  expect(await keystile.request("sync.now")).toMatchObject({ error: { code: "SyncOffline" } });
  await keystile.stopWorker();
  expect(await keystile.send("sync.status")).toMatchObject({ problem: { code: "SyncOffline" } });
});

test("a server's Retry-After is waited for, within the round or by the timer", async ({
  keystile,
  folder,
}) => {
  await folder.connect(keystile);
  const answers = [[423], [503, { "retry-after": "0" }]];
  folder.proxy.answer = () => answers.shift();
  await keystile.send("sync.now");

  answers.push([429, { "retry-after": "1800" }]);
  expect(await keystile.request("sync.now")).toMatchObject({ error: { code: "SyncServerBusy" } });
  expect(await minutesToAlarm(keystile)).toBe(30);
  folder.proxy.requests.length = 0;
  await keystile.stopWorker();
  await ringAlarm(keystile);
  await expect.poll(() => minutesToAlarm(keystile)).toBeGreaterThan(25);
  expect(methods(folder)).toEqual([]);
});

test("Firefox syncs with Chromium, a password change included", async ({ keystile, firefox, folder }) => {
  const { id } = await keystile.addLogin(LOGIN);
  await folder.connect(keystile);
  await folder.connect(firefox);
  await firefox.send("logins.update", { id, changes: { notes: "From Firefox" } });
  await firefox.send("vault.changePassword", { password: PRIMARY_PASSWORD, newPassword: "a later password" });
  await firefox.send("sync.now");
  await keystile.send("sync.now");
  expect(await keystile.send("logins.get", { id })).toMatchObject({ notes: "From Firefox" });

  for (const [status, code] of [
    [401, "SyncLoginRefused"],
    [302, "SyncRedirected"],
  ]) {
    folder.proxy.status = status;
    expect(await firefox.request("sync.now")).toMatchObject({ error: { code } });
  }
});

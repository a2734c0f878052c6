import { readdirSync, readFileSync } from "node:fs";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { memoryArea } from "../testing/parts.ts";
import { clearSession, createSession } from "./session.ts";

let storage, session;

beforeEach(() => {
  storage = memoryArea();
  session = createSession(storage);
  vi.useFakeTimers({ toFake: ["Date"] });
});
afterEach(() => vi.useRealTimers());

const passMinutes = (minutes) => vi.setSystemTime(Date.now() + minutes * 60_000);
const perTab = () => Object.values(session).filter((value) => value.tabIds);

async function setEveryKey() {
  for (const value of Object.values(session)) {
    if (value.tabIds) await Promise.all([value.set(1, "one"), value.set(2, "two")]);
    else await (value.named?.("name") ?? value).update(() => [{ time: Date.now() }]);
  }
  return Object.keys(storage.values);
}

test("no two declarations share a key", async () => {
  expect(await setEveryKey()).toHaveLength(Object.keys(session).length);
});

test.each([
  ["locked", ["unlocked", "password-typed"]],
  ["lastWindowClosed", ["pin-key", "pending-saves"]],
])("%s removes %j and nothing else", async (type, removed) => {
  const keys = await setEveryKey();
  await clearSession(session, { type });
  expect(keys.filter((key) => !(key in storage.values))).toEqual(removed);
});

test("closing a tab removes all its values, and no other tab's", async () => {
  await setEveryKey();
  await clearSession(session, { type: "tabClosed", tabId: 1 });
  expect(JSON.stringify(storage.values)).not.toContain('"one"');
  for (const values of perTab()) expect(await values.tabIds()).toEqual([2]);
});

test("a tab's value expires counted from when it was set, not updated, and then leaves the storage", async () => {
  await session.signIns.set(1, "first");
  await session.passkeyDenials.set(1, "lasting");
  passMinutes(4);
  expect(await session.signIns.update(1, () => "second")).toBe("second");
  passMinutes(1);
  expect(await session.signIns.get(1)).toBeUndefined();
  expect(storage.values["sign-ins"]).toEqual({});
  expect(await session.passkeyDenials.get(1)).toBe("lasting");
});

test("a list's entries expire one by one", async () => {
  const add = (site) => session.passwordMisses.update((all) => [...all, { site, time: Date.now() }]);
  await add("a");
  passMinutes(30);
  await add("b");
  passMinutes(30);
  expect((await add("c")).map(({ site }) => site)).toEqual(["b", "c"]);
});

test("only the worker's entry touches storage.session, and only the table declares keys", () => {
  const root = new URL("../../", import.meta.url);
  const sources = readdirSync(root, { recursive: true }).filter(
    (path) => /(?<!\.test)\.tsx?$/.test(path) && !path.includes("testing"),
  );
  const filesWith = (pattern) =>
    sources.filter((path) => pattern.test(readFileSync(new URL(path, root), "utf8")));
  expect(filesWith(/(?<!`)storage\??\.session|session[^=]*\} = (browser|chrome)\.storage/)).toEqual([
    "background/index.ts",
  ]);
  expect(
    filesWith(/import \{[^}]*\b(single|perName|perTab|expiringList)\b[^}]*\} from "[^"]*values\.ts"/),
  ).toEqual(["background/session/keys.ts"]);
});

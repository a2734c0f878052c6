import { expect, test, vi } from "vitest";
import { checkBreaches } from "./breaches.ts";
import { rangeBody, sha1 } from "./testing/range-api.ts";

const BREACHED = { password: 9_000_000, pässword: 3, "only padding": 0 };
const range = (url) => new Response(rangeBody(url.slice(-5), BREACHED, true));
const busy = (seconds) => new Response("", { status: 429, headers: { "Retry-After": seconds } });

let results, waits;

async function check(passwords, answer, signal = new AbortController().signal) {
  vi.stubGlobal(
    "fetch",
    vi.fn(async (url) => answer(url)),
  );
  [results, waits] = [{}, []];
  await checkBreaches(passwords, {
    signal,
    onResult: (password, times) => (results[password] = times),
    pause: async (ms) => void waits.push(ms),
  });
  return results;
}

test("each password is asked about once, by five digits, and padding is not a breach", async () => {
  const passwords = [...Object.keys(BREACHED), "unseen"];
  expect(await check([...passwords, "password"], range)).toEqual({ ...BREACHED, unseen: 0 });
  expect(fetch.mock.calls.map(([url]) => url).sort()).toEqual(
    passwords.map((password) => `https://api.pwnedpasswords.com/range/${sha1(password).slice(0, 5)}`).sort(),
  );
});

test("a failure is tried again, after the wait that the service asks for or a growing one", async () => {
  const failures = [
    () => new Response("", { status: 502 }),
    () => Promise.reject(new TypeError()),
    () => busy("7"),
  ];
  expect(await check(["pässword"], (url) => (failures.shift() ?? range)(url))).toEqual({ pässword: 3 });
  expect(waits).toEqual([500, 1000, 7000]);
});

test("a password that keeps failing holds up no other, and a service that is down is soon left alone", async () => {
  const passwords = Array.from({ length: 200 }, (_, index) => `password ${index}`);
  const down = () => new Response("", { status: 502 });
  const butFirst = (url) => (sha1(passwords[0]).startsWith(url.slice(-5)) ? down() : range(url));
  await expect(check(passwords, butFirst)).rejects.toMatchObject({ code: "BreachServiceBusy" });
  expect(Object.keys(results).sort()).toEqual(passwords.slice(1).sort());
  await expect(check(passwords, down)).rejects.toMatchObject({ code: "BreachServiceBusy" });
  expect(fetch.mock.calls.length).toBeLessThan(50);
});

test.each([
  ["BreachServiceUnreachable", () => Promise.reject(new TypeError("offline"))],
  ["BreachServiceBusy", () => busy("0")],
  ["BreachServiceBusy", () => busy("3600")],
  ["BreachServiceFailed", () => new Response("", { status: 500 })],
  ["BreachServiceFailed", () => new Response("<h1>Hotel network</h1>")],
  ["BreachServiceFailed", () => new Response("")],
])("failure %# is %s, never a clean result", async (code, answer) => {
  await expect(check(["password"], answer)).rejects.toMatchObject({ code });
});

test("cancelling stops the requests without an error", async () => {
  const cancel = new AbortController();
  const passwords = Array.from({ length: 50 }, (_, index) => `password ${index}`);
  expect(await check(passwords, (url) => (cancel.abort(), range(url)), cancel.signal)).toEqual({});
  expect(fetch.mock.calls.length).toBeLessThanOrEqual(6);
});

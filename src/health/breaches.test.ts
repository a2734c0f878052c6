import { expect, test, vi } from "vitest";
import { checkBreaches } from "./breaches.ts";
import { rangeBody, sha1 } from "./testing/range-api.ts";

const BREACHED = { password: 9_000_000, pässword: 3, "only padding": 0 };
const range = (url) => new Response(rangeBody(url.slice(-5), BREACHED, true));
const busy = (seconds) => new Response("", { status: 429, headers: { "Retry-After": seconds } });

async function check(passwords, answer, signal = new AbortController().signal) {
  vi.stubGlobal(
    "fetch",
    vi.fn(async (url) => answer(url)),
  );
  const results = {};
  await checkBreaches(passwords, { signal, onResult: (password, times) => (results[password] = times) });
  return results;
}

test("each password is asked about once, by five digits, and padding is not a breach", async () => {
  const passwords = [...Object.keys(BREACHED), "unseen"];
  expect(await check([...passwords, "password"], range)).toEqual({ ...BREACHED, unseen: 0 });
  expect(fetch.mock.calls.map(([url]) => url).sort()).toEqual(
    passwords.map((password) => `https://api.pwnedpasswords.com/range/${sha1(password).slice(0, 5)}`).sort(),
  );
});

test("a busy service is asked again when it says so", async () => {
  let refusals = 2;
  expect(await check(["pässword"], (url) => (refusals-- > 0 ? busy("0") : range(url)))).toEqual({
    pässword: 3,
  });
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

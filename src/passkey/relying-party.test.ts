import { expect, test, vi } from "vitest";
import { listsOrigin, verifyRpId } from "./relying-party.ts";

const noFile = async () => undefined;
const REFUSED = { name: "SecurityError" };

test.each([
  ["https://login.shop.example:8443", undefined, "login.shop.example"],
  ["https://a.login.shop.example", "login.shop.example", "login.shop.example"],
  ["https://login.shop.co.uk", "shop.co.uk", "shop.co.uk"],
  ["https://www.reader.github.io", "reader.github.io", "reader.github.io"],
  ["http://localhost:8642", "localhost", "localhost"],
  ["http://app.localhost", undefined, "app.localhost"],
])("%s may claim %s", async (origin, claimed, rpId) => {
  expect(await verifyRpId(origin, claimed, noFile)).toBe(rpId);
});

test.each([
  ["https://shop.example", "other.example"],
  ["https://myshop.example", "shop.example"],
  ["https://shop.example", "www.shop.example"],
  ["https://shop.example.other.example", "shop.example"],
  ["https://shop.co.uk", "co.uk"],
  ["https://reader.github.io", "github.io"],
  ["https://bucket.s3.amazonaws.com", "amazonaws.com"],
  ["https://shop.example.", "example."],
  ["https://shop.example", ""],
  ["http://shop.example", undefined],
  ["https://192.0.2.1", undefined],
  ["https://[2001:db8::1]", undefined],
  ["http://127.0.0.1", undefined],
  ["null", "shop.example"],
])("%s may not claim %s", async (origin, claimed) => {
  await expect(verifyRpId(origin, claimed, noFile)).rejects.toMatchObject(REFUSED);
});

test("a list of related origins is asked only of a registrable domain, at the well-known address", async () => {
  const origin = "https://shop.de";
  const fetchJson = vi.fn(async () => ({ origins: [origin] }));
  const notDomains = [
    "co.uk",
    "localhost",
    "192.0.2.1",
    "shop.example:8443",
    "shop.example/a?",
    "a@shop.example",
  ];
  for (const claimed of notDomains)
    await expect(verifyRpId(origin, claimed, fetchJson)).rejects.toMatchObject(REFUSED);
  expect(await verifyRpId(origin, "shop.example", fetchJson)).toBe("shop.example");
  expect(fetchJson.mock.calls).toEqual([["https://shop.example/.well-known/webauthn"]]);
});

test("a list admits exact origins, under its first five labels", () => {
  const origins = ["nonsense", ..."abcdef"].map((label) =>
    label.length > 1 ? label : `https://${label}.example`,
  );
  const admits = (origin) => listsOrigin({ origins: [...origins, "https://www.a.co.uk/path"] }, origin);
  expect(["https://e.example", "https://www.a.co.uk"].filter(admits)).toHaveLength(2);
  const others = ["https://f.example", "https://www.a.example", "https://a.example:8443", "http://a.example"];
  expect(others.filter(admits)).toEqual([]);
});

test.each([
  [null],
  [["https://a.example"]],
  [{ origins: "https://a.example" }],
  [{ origins: ["https://a.example", 1] }],
])("%j is no list", (file) => expect(listsOrigin(file, "https://a.example")).toBe(false));

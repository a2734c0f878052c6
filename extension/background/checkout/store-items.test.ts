import * as v from "valibot";
import { expect, test } from "vitest";
import { saveChoice } from "../../messages/page.ts";
import { storeItems } from "./store-items.ts";

const plans = [
  { key: "card", kind: "card", fields: { expiryMonth: "4", expiryYear: "2031" }, updates: "visa" },
  { key: "address-0", kind: "identity", fields: { givenName: "", street: "1 Mill Lane", city: "Leeds" } },
];
const card = { id: "visa", expiryMonth: 4, expiryYear: 2031 };
const address = { kind: "identity", title: "1 Mill Lane, Leeds", street: "1 Mill Lane", city: "Leeds" };

async function storedBy(sent) {
  const stored = [];
  const items = { add: (item) => stored.push(item), update: (id, fields) => stored.push({ id, ...fields }) };
  const choice = v.parse(v.object(saveChoice), { username: "", isUpdate: false, ...sent });
  await storeItems({ vaults: { items } }, plans, choice);
  return stored;
}

test.each([
  [{ kinds: ["card", "identity"] }, [card, address]],
  [{ kinds: ["identity"] }, [address]],
  [{ kinds: [] }, []],
  [{}, []],
])("a released caller's %j stores the offers of those kinds", async (sent, stored) => {
  expect(await storedBy(sent)).toEqual(stored);
});

test("a prompt with nothing ticked is refused", async () => {
  await expect(storedBy({ items: [] })).rejects.toThrow(/Nothing/);
});

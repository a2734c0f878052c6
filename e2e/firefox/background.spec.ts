import { expect, test } from "../support/fixtures.ts";

test("a suspended background page keeps the vault unlocked, and a locked one locked", async ({ firefox }) => {
  await firefox.addLogin({ origin: "https://bücher.example", username: "reader", password: "s3cret" });
  await firefox.stopWorker();
  expect(await firefox.allLogins()).toMatchObject([
    { displayOrigin: "https://bücher.example", password: "s3cret" },
  ]);

  await firefox.send("vault.lock");
  await firefox.stopWorker();
  expect(await firefox.send("vault.status")).toEqual({ state: "locked" });
  await firefox.unlock();
  expect(await firefox.allLogins()).toHaveLength(1);
});

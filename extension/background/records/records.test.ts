import { expect, test, vi } from "vitest";
import { partsInMemory, start } from "../testing/parts.ts";
import { trashTopic } from "../trash/index.ts";
import { recordsTopic } from "./index.ts";

vi.mock("webextension-polyfill", () => ({ default: {} }));

const LOGIN = { origin: "https://example.com", formActionOrigin: "", username: "ada", password: "first" };
const NOTE = { kind: "note", title: "Door" };
const refusedAs = (code) => ({ code });

test("records.* reach every kind, and logins.* and items.* only their own", async () => {
  const parts = await partsInMemory();
  const send = start(recordsTopic(parts));
  const login = await send("logins.add", { login: LOGIN });
  const note = await send("items.add", { item: NOTE });

  expect(await send("records.get", { id: login.id })).toEqual(login);
  expect(await send("records.get", { id: note.id })).toEqual(note);
  expect((await send("logins.search")).items.map(({ id }) => id)).toEqual([login.id]);
  expect((await send("items.search")).items.map(({ id }) => id)).toEqual([note.id]);
  for (const verb of ["get", "update", "remove"]) {
    await expect(send(`logins.${verb}`, { id: note.id, changes: {} })).rejects.toMatchObject(
      refusedAs("NoSuchLogin"),
    );
    await expect(send(`items.${verb}`, { id: login.id, changes: {} })).rejects.toMatchObject(
      refusedAs("NoSuchItem"),
    );
  }
  expect(parts.announced).toEqual(["records", "records"]);
});

test("a record that asks for the primary password is neither read nor edited until that is typed", async () => {
  const send = start(recordsTopic(await partsInMemory("a primary password")));
  const { id } = await send("logins.add", { login: { ...LOGIN, reprompt: true } });
  const changes = { password: "second" };

  for (const type of ["records.get", "records.update", "logins.get", "logins.update"])
    await expect(send(type, { id, changes })).rejects.toMatchObject(refusedAs("PasswordNeeded"));
  await send("records.confirm", { id, password: "a primary password" });
  expect(await send("records.get", { id })).toMatchObject({ password: "first" });
  expect(await send("records.update", { id, changes })).toMatchObject(changes);
});

test("the screens' request deletes a guarded record only with the password, and the released ones without", async () => {
  const parts = await partsInMemory();
  const send = start(recordsTopic(parts));
  const login = await send("logins.add", { login: { ...LOGIN, reprompt: true } });
  const note = await send("items.add", { item: { ...NOTE, reprompt: true } });
  const plain = await send("items.add", { item: { ...NOTE, title: "Plain" } });
  const ids = [login.id, plain.id];

  const sendToTrash = start({ routes: trashTopic(parts).routes });
  await expect(sendToTrash("trash.add", { ids })).rejects.toMatchObject({ ids: [login.id] });
  expect(await parts.vaults.listTrash()).toEqual([]);
  await send("items.remove", { id: note.id });
  await send("records.remove", { ids });
  expect(await parts.vaults.listTrash()).toHaveLength(3);
});

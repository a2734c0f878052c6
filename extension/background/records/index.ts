import { base64 } from "@scure/base";
import { decodeAttachment } from "../../../src/record/fields/attachment.ts";
import { isOfKind, type VaultRecord } from "../../../src/record/record.ts";
import { summaryOf } from "../../../src/record/summary.ts";
import type { SearchOptions } from "../../../src/vault/records/catalog.ts";
import type { Records, Stored } from "../../../src/vault/records/records.ts";
import { recordRequests } from "../../messages/records.ts";
import { recordViewRequests } from "../../messages/record-views.ts";
import type { Parts } from "../parts.ts";
import { topic, type Topic } from "../runtime/topic.ts";
import { guardAttachment } from "./guard-attachment.ts";
import { relatedTo } from "./related.ts";
import type { Reprompt } from "./reprompt.ts";

type ById = { id: string };

/** The published requests give a record in the shape that releases did. */
const withoutChangeLog = ({ changeLog, ...record }: VaultRecord) => record as VaultRecord;

/** The handlers that `records.*`, `logins.*` and `items.*` share. They differ in their store's kinds, guard and shape. */
function handlersFor<T extends VaultRecord>(
  store: Records<T>,
  reprompt: Reprompt,
  guard: Reprompt["unlessGuarded"],
  shape = (record: VaultRecord) => record,
) {
  const get = async ({ id }: ById) => shape(await guard(await store.get(id))) as Stored<T>;
  return {
    get,
    async update({ id, changes, base }: ById & { changes: object; base?: object }) {
      await get({ id });
      return shape(await reprompt.whileEditing([id], () => store.update(id, changes, base))) as Stored<T>;
    },
    touch: async ({ id }: ById) => void (await store.touch(id)),
    /** Released as needing no password. Keystile's own screens send `trash.add`, which does. */
    remove: ({ id }: ById) => reprompt.whileEditing([id], () => store.remove(id)),
    search: ({ query, ...options }: SearchOptions & { query: string }) => store.search(query, options),
  };
}

export function recordsTopic({
  vaults,
  reprompt,
  announce,
}: Pick<Parts, "vaults" | "reprompt" | "announce">): Topic {
  const records = handlersFor(vaults.records, reprompt, reprompt.unlessGuarded);
  const logins = handlersFor(vaults.logins, reprompt, reprompt.unlessGuardedFromPrograms, withoutChangeLog);
  const items = handlersFor(vaults.items, reprompt, reprompt.unlessGuardedFromPrograms, withoutChangeLog);
  const moveToTrash = ({ ids }: { ids: string[] }) =>
    reprompt.whileEditing(ids, () => vaults.moveToTrash(ids));

  function listen(): void {
    reprompt.listen();
    vaults.subscribe((event) => {
      if (event.type === "written" && event.changedRecords) announce("records");
    });
  }

  return topic(
    { ...recordRequests, ...recordViewRequests },
    {
      "records.get": records.get,
      "records.update": records.update,
      "records.touch": records.touch,
      "records.remove": moveToTrash,
      async "records.watch"({ id }) {
        const record = await vaults.records.get(id);
        return {
          summary: summaryOf(record),
          record: (await reprompt.needsPassword(record)) ? undefined : record,
        };
      },
      async "records.confirm"({ id, others, password }) {
        await reprompt.confirmPassword([id, ...others], password);
        announce("reprompt");
      },
      "records.openUntil": ({ id }) => reprompt.openUntil(id),
      "records.related": async ({ id }) => relatedTo(vaults, await vaults.records.get(id)),
      "records.deviceId": () => vaults.personal.device.id,
      "records.counts": () => vaults.counts(),
      "records.mark": ({ ids, ...marks }) => vaults.mark(ids, marks),
      "records.countPasskeys": async ({ ids }) =>
        (await vaults.recordsWith(ids)).filter(isOfKind("passkey")).length,

      "attachments.stage": ({ digest, data }) => vaults.stageAttachment(digest, decodeAttachment(data)),
      async "attachments.read"({ digest }) {
        await guardAttachment({ vaults, reprompt }, digest);
        return base64.encode(await vaults.readAttachment(digest));
      },
      "duplicates.find": () => vaults.findDuplicates(),
      "duplicates.merge": ({ groups }) => vaults.mergeDuplicates(groups),

      "logins.add": ({ login }) => vaults.logins.add(login),
      "logins.addMany": (request) => vaults.logins.addMany(request.logins),
      "logins.get": logins.get,
      "logins.watch": handlersFor(vaults.logins, reprompt, reprompt.unlessGuarded).get,
      "logins.update": logins.update,
      "logins.touch": logins.touch,
      "logins.remove": logins.remove,
      "logins.removeMany": moveToTrash,
      "logins.moveToFolder": ({ ids, folder }) => vaults.mark(ids, { folder }),
      "logins.search": logins.search,

      "items.add": ({ item }) => vaults.items.add(item),
      "items.addMany": (request) => vaults.items.addMany(request.items),
      "items.get": items.get,
      "items.update": items.update,
      "items.remove": items.remove,
      "items.search": items.search,
    },
    listen,
  );
}

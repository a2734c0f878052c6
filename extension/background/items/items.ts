import { base64 } from "@scure/base";
import { isOfKind } from "../../../src/record/record.ts";
import { summaryOf } from "../../../src/record/summary.ts";
import { decodeAttachment } from "../../../src/record/fields/attachment.ts";
import { stageAttachment } from "../../../src/vault/attachments/attachments.ts";
import { catalogOf } from "../../../src/vault/records/catalog.ts";
import { recordsOf } from "../../../src/vault/records/entry.ts";
import { trashRecords } from "../../../src/vault/records/trash.ts";
import { itemRequests } from "../../messages/items.ts";
import { topic } from "../runtime/topic.ts";
import { vault } from "../vault/store.ts";
import { markRecords } from "./marks.ts";
import { relatedTo } from "./related.ts";
import {
  confirmPassword,
  listenForLockChanges,
  needsPassword,
  unlessGuarded,
  unlessGuardedFromPrograms,
} from "./reprompt.ts";
import { items, records } from "./stores.ts";

const getItem = async (id: string) => unlessGuardedFromPrograms(await items.get(id));
const getRecord = async (id: string) => unlessGuarded(await records.get(id));
const recordsWith = async (ids: string[]) => recordsOf(await vault.read((reader) => reader.entries(ids)));

export const itemsTopic = topic(
  itemRequests,
  {
    "items.add": ({ item }) => items.add(item),
    "items.addMany": (request) => items.addMany(request.items),
    "items.update": ({ id, changes, base }) => getItem(id).then(() => items.update(id, changes, base)),
    "items.get": ({ id }) => getItem(id),
    "items.remove": ({ id }) => items.remove(id),
    "items.search": ({ query, ...options }) => items.search(query, options),

    "records.get": ({ id }) => getRecord(id),
    async "records.watch"({ id }) {
      const record = await records.get(id);
      return { summary: summaryOf(record), record: (await needsPassword(record)) ? undefined : record };
    },
    "records.update": ({ id, changes, base }) => getRecord(id).then(() => records.update(id, changes, base)),
    "records.touch": async ({ id }) => void (await records.touch(id)),
    "records.confirm": ({ id, password }) => confirmPassword(id, password),
    "records.related": async ({ id }) => relatedTo(await records.get(id)),
    "records.counts": () => catalogOf(vault).counts(),
    "records.mark": ({ ids, ...marks }) => markRecords(ids, marks),
    "records.countPasskeys": async ({ ids }) => (await recordsWith(ids)).filter(isOfKind("passkey")).length,
    "records.remove": ({ ids }) => trashRecords(vault, ids),

    "attachments.stage": ({ digest, data }) => stageAttachment(vault, digest, decodeAttachment(data)),
    "attachments.read": async ({ digest }) => base64.encode(await vault.files.read(digest)),
  },
  listenForLockChanges,
);

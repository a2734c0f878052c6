import { guessAddress, guessOrigin } from "../../../src/url/guess.ts";
import { catalogOf } from "../../../src/vault/records/catalog.ts";
import { editingRequests } from "../../messages/editing.ts";
import { markRecords } from "../items/marks.ts";
import { unlessGuarded } from "../items/reprompt.ts";
import { records } from "../items/stores.ts";
import { logins, vault } from "../vault/store.ts";
import { topic } from "../runtime/topic.ts";
import { listenForClearing, noteCopied } from "./clipboard.ts";
import { compareWithPage } from "./compare.ts";
import { readDraft, writeDraft } from "./drafts.ts";
import { splitOrigins } from "./split-origins.ts";

export const editingTopic = topic(
  editingRequests,
  {
    "origins.split": ({ origins }) => splitOrigins(origins),
    "origins.guess": ({ addresses }) => addresses.map(guessOrigin),
    "addresses.guess": ({ addresses }) => addresses.map(guessAddress),
    async "listing.page"({ query, ...options }) {
      const found = await records.search(query, options);
      const { all, archived, kinds } = await catalogOf(vault).counts();
      const hasItems = all + archived > (kinds.login ?? 0);
      return { ...found, hasItems, origins: splitOrigins(found.items.map(({ origin }) => origin)) };
    },
    "listing.ids": async ({ query, ...options }) =>
      (await records.search(query, options)).items.map(({ id }) => id),
    "activity.note": () => undefined,
    "logins.watch": async ({ id }) => unlessGuarded(await logins.get(id)),
    "logins.moveToFolder": ({ ids, folder }) => markRecords(ids, { folder }),
    "logins.compare": async ({ id, ...target }) => compareWithPage(await logins.get(id), target),
    "draft.get": ({ name }) => readDraft(name),
    "draft.set": ({ name, json }) => writeDraft(name, json),
    "clipboard.copied": async ({ isSecret }) => ({ clearsInSeconds: await noteCopied(isSecret) }),
  },
  listenForClearing,
);

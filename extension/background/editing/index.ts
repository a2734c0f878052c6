import { guessAddress, guessOrigin } from "../../../src/url/guess.ts";
import { editingRequests } from "../../messages/editing.ts";
import type { Parts } from "../parts.ts";
import { topic, type Topic } from "../runtime/topic.ts";
import { createClipboard } from "./clipboard.ts";
import { compareWithPage } from "./compare.ts";
import { createDrafts } from "./drafts.ts";
import { splitOrigins } from "./split-origins.ts";

export function editingTopic(parts: Parts): Topic {
  const { vaults } = parts;
  const clipboard = createClipboard(parts);
  const drafts = createDrafts(parts);

  return topic(
    editingRequests,
    {
      "origins.split": ({ origins }) => splitOrigins(origins),
      "origins.guess": ({ addresses }) => addresses.map(guessOrigin),
      "addresses.guess": ({ addresses }) => addresses.map(guessAddress),
      async "listing.page"({ query, ...options }) {
        const found = await vaults.records.search(query, options);
        const { all, archived, kinds } = await vaults.counts();
        const hasItems = all + archived > (kinds.login ?? 0);
        const missesArchive = query !== "" && options.archived === false && archived > 0;
        const inArchive = missesArchive
          ? (await vaults.records.search(query, { archived: true, limit: 0 })).total
          : 0;
        return {
          ...found,
          hasItems,
          inArchive,
          origins: splitOrigins(found.items.map(({ origin }) => origin)),
        };
      },
      "listing.ids": async ({ query, ...options }) =>
        (await vaults.records.search(query, options)).items.map(({ id }) => id),
      "activity.note": () => undefined,
      "logins.compare": async ({ id, ...target }) => compareWithPage(await vaults.logins.get(id), target),
      "draft.list": () => drafts.names(),
      "draft.get": ({ name }) => drafts.read(name),
      "draft.set": ({ name, json }) => drafts.write(name, json),
      "clipboard.copied": async ({ isSecret }) => ({ clearsInSeconds: await clipboard.noteCopied(isSecret) }),
    },
    clipboard.listen,
  );
}

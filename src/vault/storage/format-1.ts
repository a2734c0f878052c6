import { fromSyncForm, isAttachmentField } from "../../record/fields/sync-form.ts";
import type { Login } from "../../login/login.ts";
import { FIELDS_NEW_IN_FORMAT_2 } from "../../record/fields/validate.ts";
import { fixup } from "../../login/validate.ts";
import type { Entry } from "../records/entry.ts";
import type { Bucket } from "./layout.ts";

type OldEntry = Omit<Entry, "record" | "trash" | "mirror"> & {
  login: Login | null;
  trash?: Login;
  mirror?: Login | null;
};

const isNewField = (field: string) => FIELDS_NEW_IN_FORMAT_2.includes(field) || isAttachmentField(field);

/** Format 1 kept, without understanding it, whatever another program or a newer device put in a login. */
function upgradeLogin(login: Login): Login {
  const isPlain = !Object.keys(login).some(isNewField) && !login.origin.includes("*");
  return isPlain ? login : fixup(fromSyncForm({ ...login }));
}

function upgradeEntry({ login, ...rest }: OldEntry): Entry {
  const entry: Entry = { record: login && upgradeLogin(login), ...rest };
  if (rest.trash) entry.trash = upgradeLogin(rest.trash);
  if (rest.mirror) entry.mirror = upgradeLogin(rest.mirror);
  return entry;
}

/** A bucket as format 2 has it. One stays in format 1 on disk until it is next written. */
export function upgradeBucket(bucket: Bucket): Bucket {
  const [first] = bucket.entries;
  if (!first || "record" in first.entry) return bucket;
  const entries = bucket.entries.map(({ site, entry }) => ({
    site,
    entry: upgradeEntry(entry as unknown as OldEntry),
  }));
  return { entries, links: bucket.links };
}

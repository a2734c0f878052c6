import { fromCarried, isAttachmentField, isLimited } from "../login/carried.ts";
import type { Login } from "../login/record.ts";
import { FIELDS_NEW_IN_FORMAT_2 } from "../login/validate-common.ts";
import { fixup } from "../login/validate.ts";
import type { Entry } from "./entry.ts";
import type { Bucket } from "./layout.ts";
import { FORMAT } from "./rows.ts";
import type { VaultWriter } from "./writer.ts";

/** Holds the format that every record has been filed by. A format 1 vault has none. */
export const FORMAT_DOCUMENT = "format";

type OldEntry = Omit<Entry, "record" | "trash" | "mirror"> & {
  login: Login | null;
  trash?: Login;
  mirror?: Login | null;
};

const isNewField = (field: string) => FIELDS_NEW_IN_FORMAT_2.includes(field) || isAttachmentField(field);

/** Format 1 kept, without understanding it, whatever another program or a newer device put in a login. */
function upgradeLogin(login: Login): Login {
  const isPlain = !Object.keys(login).some(isNewField) && !login.origin.includes("*");
  return isPlain ? login : fixup(fromCarried({ ...login }));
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

function isFiledDifferently({ record, trash }: Entry): boolean {
  const login = (record ?? trash) as Login | undefined;
  return login !== undefined && (isLimited(login) || Boolean(login.otherAddresses ?? login.attachments));
}

/** Files again the few logins that format 1 could not place. It is one transaction, and harmless to repeat. */
export async function migrate(writer: VaultWriter): Promise<void> {
  const misfiled: Entry[] = [];
  for await (const { entries } of writer.buckets()) misfiled.push(...entries.filter(isFiledDifferently));
  await writer.put(misfiled);
  await writer.setDocument(FORMAT_DOCUMENT, FORMAT);
}

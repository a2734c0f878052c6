import { isLimited } from "../../record/fields/sync-form.ts";
import type { Login } from "../../login/login.ts";
import type { Entry } from "../records/entry.ts";
import { FORMAT } from "./rows.ts";
import type { VaultWriter } from "./writer.ts";

/** Holds the format that every record has been filed by. A format 1 vault has none. */
export const FORMAT_DOCUMENT = "format";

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

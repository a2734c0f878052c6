import { PasswordNeeded } from "../../../src/record/guarded.ts";
import type { Parts } from "../parts.ts";

/** Throws `PasswordNeeded` if only guarded records that are not open have this attachment. */
export async function guardAttachment(
  { vaults, reprompt }: Pick<Parts, "vaults" | "reprompt">,
  digest: string,
): Promise<void> {
  const owners = (await reprompt.isExporting()) ? [] : await vaults.attachmentOwners(digest);
  const closed = await Promise.all(owners.map(reprompt.needsPassword));
  if (owners.length > 0 && closed.every(Boolean)) throw new PasswordNeeded(owners.map(({ id }) => id));
}

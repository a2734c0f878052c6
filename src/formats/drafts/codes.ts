import { hasCode } from "../../errors.ts";
import { CODE_ADDRESS, totpLabel } from "../../totp/address.ts";
import { totpFault } from "../../totp/index.ts";
import { isMigration, migratedAddresses } from "../../totp/migration.ts";
import { addField, newDraft, type Draft, type Source } from "./draft.ts";
import { sourceOf } from "../json/values.ts";

/** The addresses inside Google Authenticator's, or else the text itself. */
function unpacked(text: string): string[] {
  const isReadable = isMigration(text.trim()) && !hasCode(totpFault(text), "InvalidTotp");
  return isReadable ? migratedAddresses(text.trim()) : [text];
}

/** Leaves the entry one code that works, or a notice. Of several, the one under its username is its own. */
export function settleCode(draft: Draft): void {
  if (!draft.totp) return;
  const codes = unpacked(draft.totp);
  const own = codes.find((code) => totpLabel(code).account === draft.username) ?? codes[0] ?? "";
  draft.totp = own;
  for (const other of codes.filter((code) => code !== own)) {
    const { issuer, account } = totpLabel(other);
    addField(draft, `${issuer} ${account}`.trim(), other, { hidden: true, section: "Other one-time codes" });
  }
  if (totpFault(own)) draft.repairs.push("CodeUnusable");
}

/** What authenticator apps export: one address a line. */
export function readCodeList(text: string): Source | undefined {
  if (!CODE_ADDRESS.test(text.trimStart())) return undefined;
  const lines = text.split(/[\r\n]+/).map((line) => line.trim());
  return sourceOf("otpauth", lines.filter(Boolean), (line) =>
    unpacked(line).map((totp) => {
      const { issuer, account } = totpLabel(totp);
      return newDraft({ title: issuer || account, username: account, totp });
    }),
  );
}

import { isCount } from "../../record/fields/checks.ts";
import { parseUrl } from "../../url/parse.ts";
import { fromAnyBase64 } from "../bytes.ts";
import { addField, type Draft, type DraftPasskey } from "./draft.ts";
import { textOf } from "../json/values.ts";
import { keepAll } from "./labels.ts";
import { readPrivateKey } from "./private-key.ts";

const SECTION = "Unusable passkey";

const isBytes = (text: string) => /^[\w+/-]+={0,2}$/.test(text) && fromAnyBase64(text) !== null;

function canBeStored({
  rpId,
  credentialId,
  userHandle,
  prfSecret,
  prfSecretUnverified,
}: DraftPasskey): boolean {
  const url = parseUrl(`https://${rpId}`);
  const isDomain = url?.hostKind === "domain" && url.href === `https://${url.hostname}/`;
  const optional = [userHandle, prfSecret, prfSecretUnverified].filter((bytes): bytes is string =>
    Boolean(bytes),
  );
  return isDomain && [credentialId, ...optional].every(isBytes);
}

/** The own fields of each of the entry's passkeys. What cannot make a passkey stays with the entry, masked. */
export function passkeysOf(draft: Draft): Record<string, unknown>[] {
  return draft.passkeys.flatMap((passkey) => {
    const { key, userName, counter, timeCreated, areFlagsAssumed, ...fields } = passkey;
    const usable = canBeStored(passkey) ? readPrivateKey(key) : undefined;
    if (!usable) {
      addField(draft, "Private key", textOf(key), { hidden: true, section: SECTION });
      draft.repairs.push("PasskeyUnusable");
    } else if (areFlagsAssumed) {
      draft.repairs.push("PasskeyFlagsAssumed");
    }
    const own = Object.entries({ ...fields, username: userName }).filter(([, value]) => (value ?? "") !== "");
    if (!canBeStored(passkey)) {
      const texts = own.filter(([name, value]) => typeof value === "string" && name !== "rpId");
      keepAll(
        draft,
        { site: passkey.rpId, ...Object.fromEntries(texts) },
        {
          section: SECTION,
        },
      );
      return [];
    }
    return {
      ...Object.fromEntries(own),
      ...usable,
      kind: "passkey",
      counter: isCount(counter) ? counter : 0,
      ...(timeCreated && { timeCreated }),
    };
  });
}

import { isSafeId } from "../../record/fields/checks.ts";
import { mergeHistory } from "../../login/merge.ts";
import { NO_SITE } from "../../record/fields/no-site.ts";
import type { Login } from "../../login/login.ts";
import { guessOrigin } from "../../url/guess.ts";
import { toActionOrigin } from "../../url/origin.ts";
import type { DraftSite } from "./addresses.ts";
import type { Draft } from "./draft.ts";

function targetOf(draft: Draft, origin: string): Pick<Login, "httpRealm" | "formActionOrigin"> {
  const { httpRealm: realm, formActionOrigin: given } = draft.fields;
  const httpRealm = typeof realm === "string" ? realm : null;
  if (typeof given !== "string") return { httpRealm, formActionOrigin: httpRealm === null ? "" : null };
  // A spreadsheet that quotes every cell turns an absent action into an empty one.
  if (given === "" && httpRealm) return { httpRealm, formActionOrigin: null };
  if (given === "" || given === ".") return { httpRealm: null, formActionOrigin: "" };

  const action =
    given === origin ? given : (toActionOrigin(given) ?? (httpRealm ? null : guessOrigin(given)));
  if (action !== given || httpRealm) draft.repairs.push("TargetRepaired");
  if (action === null && httpRealm) return { httpRealm, formActionOrigin: null };
  return { httpRealm: null, formActionOrigin: action ?? origin };
}

/** The fields that only a login has. */
export function loginFields(draft: Draft, site: DraftSite, now: number): Record<string, unknown> {
  const { username, password, totp, fields } = draft;
  const origin = site.origin ?? NO_SITE;
  const earlier = draft.history.filter((entry) => entry.password !== "");
  const history = earlier.length > 0 ? mergeHistory(password, earlier) : earlier;
  return {
    // `fields` has none of these three. Starting with its spread is several times slower.
    origin,
    username,
    password,
    ...fields,
    ...site,
    ...targetOf(draft, origin),
    id: isSafeId(fields.id) ? fields.id : "",
    timeCreated: fields.timeCreated ?? now,
    ...(totp && { totp }),
    ...(history.length > 0 && { history }),
  };
}

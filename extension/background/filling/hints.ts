import * as v from "valibot";
import type { Hints, TaughtFields } from "../../../src/forms/types.ts";
import type { Login } from "../../../src/login/login.ts";
import { judgeOrigin } from "../../../src/login/match.ts";
import { withoutLimits } from "../../../src/record/fields/addresses.ts";
import { chosenFields } from "../../messages/teaching.ts";
import type { Parts } from "../parts.ts";
import type { DocumentAddress } from "../tabs/documents.ts";
import { sendCommand } from "../tabs/page-scripts.ts";
import { fillablesNear } from "./fillable.ts";

const MOST_HINTS = 8;

/** A login's `chosenFields`, newest first. It is part of the login, so it may have come from a file. */
const choices = v.array(v.object({ origin: v.string(), fields: chosenFields }));
export type FieldChoice = { origin: string; fields: TaughtFields };

export function fieldChoicesOf(login: Login): FieldChoice[] {
  const parsed = v.safeParse(choices, login.chosenFields);
  return parsed.success ? parsed.output : [];
}

export const loginsFor = <T extends Login>(logins: T[], origin: string | null): T[] =>
  logins.filter(
    (login) => login.formActionOrigin !== null && judgeOrigin(withoutLimits(login), origin).match,
  );

/** What the detector may know of an origin, from the logins that match it. None of it is secret from that origin. */
export function hintsFrom(logins: Login[], origin: string | null): Hints {
  const matching = loginsFor(logins, origin);
  const named = matching.filter(({ usernameField, passwordField }) => usernameField || passwordField);
  const taught = matching.flatMap(fieldChoicesOf).filter((one) => one.origin === origin);
  return {
    hasLogin: matching.length > 0,
    fieldNames: named
      .slice(0, MOST_HINTS)
      .map((login) => ({ username: login.usernameField, password: login.passwordField })),
    taught: [...new Map(taught.map(({ fields }) => [JSON.stringify(fields), fields])).values()].slice(
      0,
      MOST_HINTS,
    ),
  };
}

export async function sendHints(
  parts: Parts,
  document: DocumentAddress,
  origin: string | null,
): Promise<void> {
  if (parts.vaults.isUnlocked)
    await sendCommand(document, "takeHints", {
      hints: hintsFrom(await fillablesNear(parts, origin), origin),
    });
}

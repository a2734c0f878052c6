import * as v from "valibot";
import type { AuditedLogin } from "../../src/health/audit.ts";
import { APP, count, PASSIVE, returning, text } from "./request.ts";

export interface GeneratedPassword {
  password: string;
  /** Where it was filled; `null` when it was taken from the generator. */
  origin: string | null;
  time: number;
}

const password = v.pipe(text(4096), v.nonEmpty());

const choicesSchema = v.object({
  isPassphrase: v.boolean(),
  length: count,
  classes: v.pipe(v.array(v.picklist(["upper", "lower", "digit", "symbol"])), v.nonEmpty()),
  words: count,
  separator: text(1),
  capitalize: v.boolean(),
  digit: v.boolean(),
});

/** What the user last asked the generator for. */
export type GeneratorChoices = v.InferOutput<typeof choicesSchema>;

export const secretsRequests = {
  "generator.choices": returning<GeneratorChoices | null>()(APP, {}, PASSIVE),
  "generator.remember": returning()(APP, { choices: choicesSchema }),
  "health.audit": returning<AuditedLogin[]>()(APP, {}, PASSIVE),
  "generated.keep": returning()(APP, { password }),
  /** Newest first. */
  "generated.list": returning<GeneratedPassword[]>()(APP, {}, PASSIVE),
  "generated.clear": returning()(APP, {}),
};

import * as v from "valibot";
import { APP, count, PASSIVE, defineRequest, text } from "./request.ts";

export interface GeneratedPassword {
  password: string;
  /** Where it was filled; `null` when it was taken from the generator. */
  origin: string | null;
  time: number;
}

/** One that a guarded record holds names that record in place of the password. */
export type ListedPassword =
  GeneratedPassword | (Omit<GeneratedPassword, "password"> & { guardedBy: string });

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

export const generatorRequests = {
  "generator.choices": defineRequest<GeneratorChoices | null>()(APP, {}, PASSIVE),
  "generator.remember": defineRequest()(APP, { choices: choicesSchema }),
  "generated.keep": defineRequest()(APP, { password }),
  /** Newest first. */
  "generated.list": defineRequest<ListedPassword[]>()(APP, {}, PASSIVE),
  "generated.clear": defineRequest()(APP, {}),
};

import * as v from "valibot";
import { APP, PASSIVE, returning, text } from "./request.ts";

export interface GeneratedPassword {
  password: string;
  /** Where it was filled; `null` when it was taken from the generator. */
  origin: string | null;
  time: number;
}

const password = v.pipe(text(4096), v.nonEmpty());

export const secretsRequests = {
  "generated.keep": returning()(APP, { password }),
  /** Newest first. */
  "generated.list": returning<GeneratedPassword[]>()(APP, {}, PASSIVE),
  "generated.clear": returning()(APP, {}),
};

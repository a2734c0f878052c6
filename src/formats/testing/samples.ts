import { BITWARDEN_SAMPLE } from "./bitwarden-samples.ts";
import { CSV_KINDS_SAMPLES } from "./csv-kinds-samples.ts";
import { CSV_SAMPLES } from "./csv-samples.ts";
import { ENPASS_SAMPLE } from "./enpass-samples.ts";
import { EXCHANGE_SAMPLE } from "./exchange-samples.ts";
import { KEEPER_SAMPLE } from "./keeper-samples.ts";
import { ONE_PASSWORD_SAMPLE } from "./one-password-samples.ts";
import { PROTON_SAMPLE } from "./proton-samples.ts";
import { STRUCTURED_SAMPLES } from "./structured-samples.ts";

/**
 * An export of each program, and what reading it should give: its `format`, `logins` and `items`, the rows that are
 * `skipped` or `repaired`, and values of custom fields that must be `masked` or `plain`.
 */
export const SAMPLES = [
  ...CSV_SAMPLES,
  ...CSV_KINDS_SAMPLES,
  ...STRUCTURED_SAMPLES,
  ...[BITWARDEN_SAMPLE, ONE_PASSWORD_SAMPLE, PROTON_SAMPLE, ENPASS_SAMPLE, KEEPER_SAMPLE, EXCHANGE_SAMPLE],
];

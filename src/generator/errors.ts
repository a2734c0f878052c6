import { KeystileError } from "../errors.ts";

export class GeneratorError extends KeystileError<
  "InvalidRules" | "ImpossibleRules" | "RulesTooComplex" | "InvalidLength"
> {}

export function checkCount(value: number, field: string, least: number, most = Infinity): void {
  if (Number.isInteger(value) && value >= least && value <= most) return;
  const range = most === Infinity ? `${least} or more` : `from ${least} to ${most}`;
  throw new GeneratorError("InvalidLength", `"${field}" must be a whole number, ${range}.`, field);
}

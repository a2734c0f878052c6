import { describeField, type Field, type Scan } from "./field.ts";
import { mentions } from "./weigh.ts";

const isName = (field: Field) => !field.isPassword && field.accountScore >= 2;
const passwordsAmong = (fields: Field[]) => fields.filter((field) => field.isPassword && field.is.masked);
const isFreshPassword = ({ words }: Field) =>
  !mentions(words.any, "confirm", "new", "otherSecret", "pin", "code");

/** Whether the fields after some passwords start over, with a name and a password of their own. */
function startsOver(before: Field[], after: Field[]): boolean {
  const [earlier, later] = [passwordsAmong(before), passwordsAmong(after)];
  const [[first], [next]] = [earlier, later];
  if (!first || !next || !isFreshPassword(next) || mentions(first.words.any, "current")) return false;
  if (!before.some(isName) || !after.slice(0, after.indexOf(next)).some(isName)) return false;
  // Two in all could be one password and its confirmation, unless both are called just the same.
  return (
    earlier.length + later.length > 2 ||
    (mentions(next.words.label, "password") && first.words.label === next.words.label)
  );
}

/** Of two forms that no `<form>` or known button parts, the inputs of the one that holds `input`. */
export function partAround(
  input: HTMLInputElement,
  inputs: HTMLInputElement[],
  scan: Scan,
): HTMLInputElement[] {
  if (inputs.length < 4) return inputs;
  const fields = inputs.map((each) => describeField(each, scan));
  const start = fields.findIndex(
    (field, index) =>
      !field.isPassword &&
      !!fields[index - 1]?.isPassword &&
      startsOver(fields.slice(0, index), fields.slice(index)),
  );
  if (start < 0) return inputs;
  return inputs.indexOf(input) < start ? inputs.slice(0, start) : inputs.slice(start);
}

// A released build keeps no username or title that loses a conflict, and its next edit erases the losing write. To
// the device that wrote the value, that looks like any later edit. So it keeps the value whenever a release replaced it.
import { sameJson } from "../../json.ts";
import { copyFields, keepUnknownValues } from "../../record/same-record.ts";
import { applyDelta, deltaBetween, type Step } from "./delta.ts";
import { isOriginal, LOGGED_MARK } from "./list-marks.ts";
import { registersOf } from "./registers.ts";
import type { LiveVersion, Sides, Version } from "./version.ts";

export function keepOverwrittenValues(
  version: LiveVersion,
  { mirror, incoming }: Sides,
  step: Step,
): LiveVersion {
  if (!mirror?.record || !incoming.record) return version;
  const loggedStep = ({ writes }: Version) => writes?.fields?.[LOGGED_MARK];
  if (!loggedStep(mirror) || !sameJson(loggedStep(mirror), loggedStep(incoming))) return version;

  const [before, after] = [registersOf(mirror), registersOf(version)];
  const record = { ...version.record };
  for (const [field, [write]] of before) {
    const [latest] = after.get(field) ?? [];
    if (
      write?.stamp[0] !== step.writer ||
      !latest ||
      latest.stamp[0] === step.writer ||
      isOriginal(before, field)
    )
      continue;
    const withOwnValue = { ...record };
    copyFields(mirror.record, withOwnValue, [field]);
    keepUnknownValues(record, withOwnValue, { time: latest.stamp[2] });
  }
  const delta = deltaBetween(version, record);
  return delta.edits.size > 0 ? (applyDelta(version, delta, step) as LiveVersion) : version;
}

import { displacedField, mergeCustomFields } from "../../login/merge-common.ts";
import { mergeHistory } from "../../login/merge.ts";
import type { CustomField, EarlierPassword, Login } from "../../login/record.ts";
import { fixup } from "../../login/validate.ts";
import { covers, joinClocks, type Clock } from "./clock.ts";
import { latestFirst, registersOf, sameStamp, storeWrites, type Registers, type Write } from "./registers.ts";
import { withUses, type Deletion, type Version } from "./version.ts";

/** No device can lower a last use or a password's date, or raise the date of creation. */
export const joinTimes = (a: Login, b: Login) => ({
  timeCreated: Math.min(a.timeCreated || b.timeCreated, b.timeCreated || a.timeCreated),
  timeLastUsed: Math.max(a.timeLastUsed, b.timeLastUsed),
  timePasswordChanged: Math.max(a.timePasswordChanged, b.timePasswordChanged),
});

/** A write stays unless the other side has seen it and replaced it. */
function joinRegisters(a: Version, b: Version): Registers {
  const [ours, theirs] = [registersOf(a), registersOf(b)];
  const isNewTo = (clock: Clock, { stamp: [writer, step] }: Write) => (clock[writer] ?? 0) < step;
  const joined: Registers = new Map();
  for (const field of new Set([...ours.keys(), ...theirs.keys()])) {
    const [here, there] = [ours.get(field) ?? [], theirs.get(field) ?? []];
    const isShared = (write: Write) => there.some(({ stamp }) => sameStamp(stamp, write.stamp));
    const kept = [
      ...here.filter((write) => isShared(write) || isNewTo(b.clock, write)),
      ...there.filter((write) => isNewTo(a.clock, write)),
    ];
    joined.set(field, kept.sort(latestFirst));
  }
  return joined;
}

/** Each field's latest value, with every secret that lost put where the user can find it. */
function resolve(registers: Registers): Record<string, unknown> {
  const latest = [...registers].flatMap(([field, [write]]) =>
    write?.value === undefined ? [] : [[field, write.value]],
  );
  const login = Object.fromEntries(latest) as Login;
  const writesOf = (field: string) => registers.get(field) ?? [];
  const itemsOf = <Item>(field: string) => writesOf(field).flatMap(({ value }) => (value ?? []) as Item[]);

  const lostPasswords = writesOf("password")
    .filter(({ value }) => value !== login.password)
    .map(({ value, stamp }) => ({ password: value as string, time: stamp[2] }));
  if (lostPasswords.length > 0 || writesOf("history").length > 1) {
    login.history = mergeHistory(login.password, [...itemsOf<EarlierPassword>("history"), ...lostPasswords]);
  }

  const lostTexts = (["notes", "totp"] as const).flatMap((field) =>
    writesOf(field).flatMap(({ value }) =>
      value && value !== login[field] ? [displacedField(field, value as string)] : [],
    ),
  );
  if (lostTexts.length > 0 || writesOf("customFields").length > 1) {
    login.customFields = mergeCustomFields([...itemsOf<CustomField>("customFields"), ...lostTexts]);
  }
  return { ...login };
}

function joinLogins(a: Version, b: Version): Pick<Version, "login" | "clock" | "writes"> {
  if (!a.login || !b.login) return a.login ? a : b;
  const times = joinTimes(a.login, b.login);
  const newer = covers(a.clock, b.clock) ? a : covers(b.clock, a.clock) ? b : null;
  if (newer) return { ...newer, login: { ...(newer.login as Login), ...times } };

  const registers = joinRegisters(a, b);
  const login = fixup({ ...resolve(registers), ...times, id: a.id });
  return { login, clock: joinClocks(a.clock, b.clock), writes: storeWrites(registers, login) };
}

function joinDeletions(a: Deletion | undefined, b: Deletion | undefined): Deletion | undefined {
  if (!a || !b) return a ?? b;
  const isCurrent = ({ clock }: Deletion, other: Deletion) =>
    covers(clock, other.clock) || !covers(other.clock, clock);
  const [into] = [isCurrent(a, b) && a.into, isCurrent(b, a) && b.into].filter(Boolean).sort();
  return { clock: joinClocks(a.clock, b.clock), ...(into && { into }) };
}

/** Merges two versions of one record, field by field. Throws a `LoginError` when that is no valid login. */
export function joinVersions(a: Version, b: Version): Version {
  const { login, clock, writes } = joinLogins(a, b);
  const deleted = joinDeletions(a.deleted, b.deleted);
  return withUses({ id: a.id, login, clock, writes, uses: {}, deleted }, joinClocks(a.uses, b.uses));
}

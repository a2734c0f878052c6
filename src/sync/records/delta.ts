import { sameJson } from "../../json.ts";
import type { Login } from "../../login/record.ts";
import { isEmpty, joinClocks, total } from "./clock.ts";
import { joinTimes } from "./merge.ts";
import { registersOf, storeWrites, valuesOf, type Registers } from "./registers.ts";
import {
  isLive,
  withoutLogin,
  withUses,
  type LocalLogin,
  type MirrorLogin,
  type Version,
} from "./version.ts";

/** One step of one device. All the changes that a round takes over share it. */
export interface Step {
  writer: string;
  step: number;
}

/** What a device changed since the mirror. */
export interface LoginDelta {
  login: Login;
  /** The fields that differ, each with the time of its edit. */
  edits: Map<string, number>;
  uses: number;
}

/** Exactly one of these is set, so they always change together. */
const TARGET = ["httpRealm", "formActionOrigin"];

export function deltaBetween(
  mirror: MirrorLogin,
  login: Login,
  editedAt: LocalLogin["editedAt"] = {},
): LoginDelta {
  const [before, after] = [valuesOf(mirror.login), valuesOf(login)];
  const times = new Map([["password", login.timePasswordChanged], ...Object.entries(editedAt)]);
  const edits = new Map<string, number>();
  for (const field of new Set([...before.keys(), ...after.keys()])) {
    if (!sameJson(before.get(field), after.get(field)))
      edits.set(field, times.get(field) ?? login.timeCreated);
  }
  return { login, edits, uses: Math.max(0, login.timesUsed - total(mirror.uses)) };
}

function countUses(mirror: MirrorLogin, added: number, writer: string) {
  if (added === 0) return mirror.uses;
  // The uses that a record starts with are nobody's, so one backup restored on two devices counts once.
  const key = `${isEmpty(mirror.uses) && isEmpty(mirror.clock) ? "" : writer}:${mirror.id}`;
  return { ...mirror.uses, [key]: (mirror.uses[key] ?? 0) + added };
}

/** When each field that must be written anew counts as written. */
function writeTimes(
  registers: Registers,
  { login, edits }: LoginDelta,
  everyField: boolean,
): Map<string, number> {
  const values = valuesOf(login);
  const times = new Map<string, number>();
  for (const field of new Set([...registers.keys(), ...values.keys()])) {
    const writes = registers.get(field) ?? [];
    const [latest] = writes;
    // An edit settles every conflict as it is shown, or a loser that the user removed would come back.
    const isRewritten = everyField || writes.length > 1 || !sameJson(latest?.value, values.get(field));
    const time = edits.get(field) ?? (isRewritten ? (latest?.stamp[2] ?? 0) : undefined);
    if (time !== undefined) times.set(field, time);
  }
  const targetTimes = TARGET.flatMap((field) => times.get(field) ?? []);
  if (targetTimes.length > 0) for (const field of TARGET) times.set(field, Math.max(...targetTimes));
  return times;
}

/** The mirror with the delta as an edit, even an empty one, which beats any deletion that has not seen it. */
export function applyDelta(mirror: MirrorLogin, delta: LoginDelta, { writer, step }: Step): Version {
  const { id, deleted } = mirror;
  const login = { ...delta.login, ...joinTimes(delta.login, mirror.login ?? delta.login) };
  const registers = registersOf(mirror);
  const values = valuesOf(login);
  // This step will claim to follow the writer's earlier ones, so it must replace any that were erased here.
  const lostOwnWrites = (deleted?.clock[writer] ?? 0) > (mirror.clock[writer] ?? 0);
  for (const [field, time] of writeTimes(registers, delta, lostOwnWrites)) {
    registers.set(field, [{ stamp: [writer, step, time], value: values.get(field) }]);
  }
  const seen = mirror.login ? mirror.clock : joinClocks(mirror.clock, deleted?.clock ?? {});
  const edited = {
    id,
    login,
    clock: { ...seen, [writer]: step },
    writes: storeWrites(registers, login),
    uses: {},
    deleted,
  };
  return withUses(edited, countUses(mirror, delta.uses, writer));
}

export const deleteVersion = (version: Version, into?: string): Version => ({
  ...version,
  deleted: { clock: joinClocks(version.deleted?.clock ?? {}, version.clock), ...(into && { into }) },
});

/** The local record as a version: its mirror, with whatever changed since. */
export function localVersion(local: LocalLogin, mirror: MirrorLogin, step: Step): Version {
  const login = local.login ?? local.trash;
  if (!login) return withoutLogin(isEmpty(mirror.clock) ? mirror : deleteVersion(mirror));

  const delta = deltaBetween(mirror, login, local.editedAt);
  const wasRestored = local.login !== null && !isLive(mirror);
  let version: Version;
  if (delta.edits.size > 0 || wasRestored) version = applyDelta(mirror, delta, step);
  else {
    // A use is not an edit: it does not bring back a login that was deleted elsewhere.
    const used = { ...login, ...joinTimes(login, mirror.login ?? login) };
    version = withUses({ ...mirror, login: used }, countUses(mirror, delta.uses, step.writer));
  }
  return local.login || !isLive(version) ? version : deleteVersion(version);
}

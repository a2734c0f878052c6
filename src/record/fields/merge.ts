import { canonicalJson } from "../../json.ts";
import { mergeAddresses, strictness } from "./addresses.ts";
import type { AddressFields, Attachment, ChosenFields, CommonFields, CustomField } from "./common.ts";

const uniqueBy = <T>(list: readonly T[], keyOf: (member: T) => unknown[]): T[] => [
  ...new Map(list.map((member) => [JSON.stringify(keyOf(member)), member])).values(),
];

export const mergeCustomFields = (fields: readonly CustomField[]): CustomField[] =>
  uniqueBy(fields, ({ section = "", name, value }) => [section, name, value]);

export const mergeAttachments = (attachments: readonly Attachment[]): Attachment[] =>
  uniqueBy(attachments, ({ name, digest }) => [name, digest]);

export const mergeTags = (tags: readonly string[]): string[] => [...new Set(tags)];

export const mergeChosenFields = (choices: readonly ChosenFields[]): ChosenFields[] =>
  uniqueBy(choices, (choice) => [canonicalJson(choice)]);

const DISPLACED_FIELD_NAMES = {
  title: "Other title",
  folder: "Other folder",
  notes: "Other notes",
  totp: "Other one-time code secret",
};

/** Where a value that lost a merge stays, in sight of the user. */
export const displacedField = (field: keyof typeof DISPLACED_FIELD_NAMES, value: string): CustomField => ({
  name: DISPLACED_FIELD_NAMES[field],
  value,
  ...(field === "totp" && { hidden: true }),
});

export const isDisplaced = ({ name }: CustomField): boolean =>
  Object.values(DISPLACED_FIELD_NAMES).includes(name);

function mergeNotes(first = "", second = ""): string {
  if (first.includes(second)) return first;
  return second.includes(first) ? second : `${first}\n\n${second}`;
}

const smallestNonZero = (a: number, b: number) => (a && b ? Math.min(a, b) : a || b);

interface Mergeable extends CommonFields, AddressFields {
  id: string;
  timesUsed: number;
  timeCreated: number;
  timeLastUsed: number;
  totp?: string;
}

const hasPathRule = ({ rule }: AddressFields) => rule === "prefix" || rule === "exact";

/** A merge never loosens a rule. A rule goes with the address that it was given for. */
function mergeRules(merged: Mergeable, winner: Mergeable, loser: Mergeable): void {
  const [stricter, other] =
    strictness(loser.rule) > strictness(winner.rule) ? [loser, winner] : [winner, loser];
  if (stricter === loser) {
    merged.rule = loser.rule;
    if (loser.url !== undefined) merged.url = loser.url;
  }
  // Two pages of one host, each with a rule of its own: the login belongs on both.
  const { url, rule } = other;
  const isApart = hasPathRule(stricter) && hasPathRule(other) && url !== undefined && url !== merged.url;
  if (loser.otherAddresses || isApart) {
    const listed = [winner, loser].flatMap(({ otherAddresses = [] }) => otherAddresses);
    merged.otherAddresses = mergeAddresses(isApart ? [...listed, { url, rule }] : listed);
  }
}

/** Merges two records of any one kind. Where both have a value for one field, `winner`'s stands. */
export function mergeCommon<T extends Mergeable>(winner: T, loser: T): T {
  const merged: T = {
    ...loser,
    ...winner,
    id: [winner.id, loser.id].filter(Boolean).sort()[0] ?? "",
    timesUsed: Math.min(winner.timesUsed + loser.timesUsed, Number.MAX_SAFE_INTEGER),
    timeCreated: smallestNonZero(winner.timeCreated, loser.timeCreated),
    timeLastUsed: Math.max(winner.timeLastUsed, loser.timeLastUsed),
  };

  const customFields = [...(winner.customFields ?? []), ...(loser.customFields ?? [])];
  for (const field of ["title", "folder", "totp"] as const) {
    const lost = loser[field];
    if (!lost || lost === winner[field]) continue;
    if (winner[field]) customFields.push(displacedField(field, lost));
    else merged[field] = lost;
  }
  if (customFields.length > 0) merged.customFields = mergeCustomFields(customFields);
  if (loser.notes) merged.notes = mergeNotes(winner.notes, loser.notes);
  if (loser.tags) merged.tags = mergeTags([...(winner.tags ?? []), ...loser.tags]);
  if (loser.attachments)
    merged.attachments = mergeAttachments([...(winner.attachments ?? []), ...loser.attachments]);
  if (loser.chosenFields)
    merged.chosenFields = mergeChosenFields([...(winner.chosenFields ?? []), ...loser.chosenFields]);
  if (loser.favourite) merged.favourite = true;
  if (loser.reprompt) merged.reprompt = true;
  if (merged.archived && !(winner.archived && loser.archived)) delete merged.archived;
  mergeRules(merged, winner, loser);
  return merged;
}

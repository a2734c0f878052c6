import { isSameFieldName } from "../field-names.ts";
import type { DetectOptions, FieldMark } from "../types.ts";
import type { Scan } from "./field.ts";
import { groupAround } from "./group.ts";
import { captionOf, labelsOf } from "./text.ts";
import { ancestorsOf, hostOf } from "./tree.ts";

const MAX_LENGTH = 100;
const PATH_DEPTH = 6;
const MAX_SIBLINGS = 99;

/** What each part that is still the same counts for. Sites make up ids at each load, translate labels and move things. */
const LIKENESS = { name: 4, id: 3, label: 3, path: 2, form: 1 };
/** A name, an id or a label is enough by itself. So is the same place in the same form. */
const LEAST_LIKENESS = 3;

const cut = (text?: string | null) => (text ?? "").replace(/[\s\p{Cc}]+/gu, " ").slice(0, MAX_LENGTH);

function stepTo(element: Element): string {
  let place = 1;
  let sibling = element.previousElementSibling;
  for (let seen = 0; sibling && seen < MAX_SIBLINGS; seen += 1) {
    if (sibling.localName === element.localName) place += 1;
    sibling = sibling.previousElementSibling;
  }
  return `${element.localName}${place}`;
}

function ownMarkOf(field: HTMLInputElement, options: DetectOptions): Omit<FieldMark, "form"> {
  const host = hostOf(field);
  const steps = [field, ...ancestorsOf(field, options)].slice(0, PATH_DEPTH).map(stepTo);
  return {
    name: cut(field.name || host?.getAttribute("name")),
    // Every instance of a component has the same id inside.
    id: cut(host?.localName.includes("-") && host.hasAttribute("label") ? host.id : field.id),
    label: cut(labelsOf(field, options)[0]),
    path: steps.reverse().join("/").slice(-MAX_LENGTH),
  };
}

export function formMarkOf(field: HTMLInputElement, scan: Scan): string {
  const { inputs, submitter } = groupAround(field, scan);
  return cut(`${inputs.length} ${submitter ? captionOf(submitter, scan) : ""}`);
}

/** Describes a field that a person pointed at, so that it can be found on a later visit. */
export const markField = (field: HTMLInputElement, options: DetectOptions = {}): FieldMark => ({
  ...ownMarkOf(field, options),
  form: formMarkOf(field, { ...options }),
});

function likenessOf(field: HTMLInputElement, mark: FieldMark, scan: Scan): number {
  const own = ownMarkOf(field, scan);
  const isSame = (part: "name" | "id" | "path") => mark[part] !== "" && mark[part] === own[part];
  const isRelabelled = mark.label !== own.label && !isSameFieldName(mark.label, own.label);
  const likeness =
    Number(isSame("name")) * LIKENESS.name +
    Number(isSame("id")) * LIKENESS.id +
    Number(mark.label !== "" && !isRelabelled) * LIKENESS.label +
    // Under another label, the same place holds another field, as on the next step of a sign-in.
    Number(isSame("path") && !isRelabelled) * LIKENESS.path;
  return likeness > 0 && formMarkOf(field, scan) === mark.form ? likeness + LIKENESS.form : likeness;
}

/** The fields that a mark could be of, the likeliest first. */
export function fieldsLike(mark: FieldMark, fields: HTMLInputElement[], scan: Scan): HTMLInputElement[] {
  return fields
    .map((field) => ({ field, likeness: likenessOf(field, mark, scan) }))
    .filter(({ likeness }) => likeness >= LEAST_LIKENESS)
    .sort((a, b) => b.likeness - a.likeness)
    .map(({ field }) => field);
}

import { isObject } from "../../json.ts";
import { SECRET_NAME } from "../columns/words.ts";
import { addField, type Draft, type FieldDetails } from "./draft.ts";

const ABBREVIATIONS = /\b(?:pin|ssn|ssid|iban|swift|url|api|ssh|id|cvc|cvv)\b/g;
const DEEPEST_VALUE = 8;

/** A program's name for a field as a person would write it: `passportNumber` is "Passport number". */
export function labelOf(key: string): string {
  const words = key
    .replace(/(?<=\p{Ll})(?=[\p{Lu}\p{N}])|[_-]+/gu, " ")
    .toLowerCase()
    .replace(ABBREVIATIONS, (word) => word.toUpperCase())
    .trim();
  return words.charAt(0).toUpperCase() + words.slice(1);
}

/** Adds a custom field, masked when the file or else its name says that it is a secret. */
export function keep(draft: Draft, name: string, value: string, details: FieldDetails = {}): void {
  addField(draft, name, value, { ...details, hidden: details.hidden || SECRET_NAME.test(name) });
}

function keepValue(draft: Draft, key: string, value: unknown, details: FieldDetails, depth: number): void {
  if (value === null || value === undefined) return;
  // Whatever is inside a secret is one too.
  const inner = { ...details, hidden: details.hidden || SECRET_NAME.test(labelOf(key)) };
  if (Array.isArray(value) && depth < DEEPEST_VALUE) {
    for (const element of value) keepValue(draft, key, element, inner, depth + 1);
  } else if (isObject(value) && depth < DEEPEST_VALUE) {
    const section = details.section ?? labelOf(key);
    for (const [name, part] of Object.entries(value))
      keepValue(draft, name, part, { ...details, section }, depth + 1);
  } else {
    const text = typeof value === "string" ? value : JSON.stringify(value);
    addField(draft, labelOf(key), text, { ...inner, key });
  }
}

/** Keeps all that an object holds, however deep, so that a field that no reader knows yet is not lost. */
export function keepAll(draft: Draft, values: Record<string, unknown>, details: FieldDetails = {}): void {
  for (const [key, value] of Object.entries(values)) keepValue(draft, key, value, details, 0);
}

export const splitTags = (text: string): string[] => text.split(/[,;]/);

import { GeneratorError } from "./errors.ts";

/** What a `passwordrules` attribute asks for. A set of characters is a string of them. */
export interface Rules {
  minLength: number;
  maxLength: number;
  maxConsecutive: number;
  required: string[];
  allowed: string;
}

const MAX_RULES_LENGTH = 4096;

const LOWER = "abcdefghijklmnopqrstuvwxyz";
const UPPER = LOWER.toUpperCase();
const DIGIT = "0123456789";
/** Descriptions of the format disagree on whether the two slashes are special, so they are left out. */
const SPECIAL = "-~!@#$%^&*_+=`|(){}[]:;\"'<>,.? ";
export const PRINTABLE = `${LOWER}${UPPER}${DIGIT}${SPECIAL}/\\`;

const NAMED_CLASSES = new Map([
  ["lower", LOWER],
  ["upper", UPPER],
  ["digit", DIGIT],
  ["special", SPECIAL],
  ["ascii-printable", PRINTABLE],
  ["unicode", PRINTABLE],
]);

/** A `]` belongs to a custom class only as its last character. One way to match, so no backtracking. */
const CUSTOM_CLASS = String.raw`\[[^\]]*\](?:\]|(?!\]))`;
const PROPERTY = new RegExp(String.raw`([\w-]+)\s*:((?:${CUSTOM_CLASS}|[^;[])*)(?:;[\s;]*|$)`, "y");
const CLASS = new RegExp(String.raw`(${CUSTOM_CLASS}|[\w-]+)\s*(?:,\s*|$)`, "y");

const invalid = (cause: string) =>
  new GeneratorError("InvalidRules", `The password rules cannot be read: ${cause}.`, "rules");

/** Matches a sticky pattern again and again, to the end of the text. */
function* scan(pattern: RegExp, text: string, complaint: string): Generator<RegExpExecArray> {
  for (let position = 0; position < text.length;) {
    pattern.lastIndex = position;
    const match = pattern.exec(text);
    if (!match) throw invalid(complaint);
    position += match[0].length;
    yield match;
  }
}

function readClass(written: string): string {
  // A custom class has no ranges: a hyphen counts only as its first character.
  if (written.startsWith("[")) return written.slice(1, -1).replace(/(?!^)-|[\p{Cc}\p{Cs}]/gu, "");
  const named = NAMED_CLASSES.get(written.toLowerCase());
  if (named === undefined) throw invalid("a character class has an unknown name");
  return named;
}

const readClasses = (value: string): string =>
  [...scan(CLASS, value, "character classes must be separated by commas")]
    .map(([, written = ""]) => readClass(written))
    .join("");

function readNumber(name: string, value: string): number {
  if (!/^\d+$/.test(value)) throw invalid(`${name} must be a whole number`);
  return Number(value);
}

/** The strictest of repeated limits stands. Unknown properties are skipped, as the format may grow. */
export function parseRules(text: string): Rules {
  if (typeof text !== "string") throw invalid("they must be text");
  if (text.length > MAX_RULES_LENGTH) throw invalid(`they are over ${MAX_RULES_LENGTH} characters long`);
  const rules: Rules = {
    minLength: 0,
    maxLength: Infinity,
    maxConsecutive: Infinity,
    required: [],
    allowed: "",
  };

  const properties = scan(
    PROPERTY,
    text.replace(/^[\s;]+/, ""),
    'each is "name: value;", with every [ closed',
  );
  for (const [, writtenName = "", writtenValue = ""] of properties) {
    const name = writtenName.toLowerCase();
    const value = writtenValue.trim();
    switch (name) {
      case "minlength":
        rules.minLength = Math.max(rules.minLength, readNumber(name, value));
        break;
      case "maxlength":
        rules.maxLength = Math.min(rules.maxLength, readNumber(name, value));
        break;
      case "max-consecutive":
        rules.maxConsecutive = Math.min(rules.maxConsecutive, readNumber(name, value));
        break;
      case "allowed":
        rules.allowed += readClasses(value);
        break;
      case "required":
        rules.required.push(readClasses(value));
    }
  }
  return { ...rules, required: rules.required.filter(Boolean) };
}

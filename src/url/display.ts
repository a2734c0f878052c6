import tr46 from "tr46";
import { parseOrigin } from "./origin.ts";

const SCRIPT_FAMILIES = [
  ["Latin"],
  ["Han", "Hiragana", "Katakana"],
  ["Han", "Hangul"],
  ["Han", "Bopomofo"],
  ...`Cyrillic Greek Armenian Georgian Hebrew Arabic Thaana Devanagari Bengali Gurmukhi Gujarati Oriya Tamil
    Telugu Kannada Malayalam Sinhala Thai Lao Tibetan Myanmar Khmer Ethiopic`
    .split(/\s+/)
    .map((script) => [script]),
];

/** Letters of other scripts that pass for Latin ones. A label made of nothing else is an imitation. */
const LATIN_LOOKALIKES = /^[аысԁеԍһіюјӏорԗԛѕԝхуъьҽпгѵѡкмтвнёїαβγεηικνορτυχωϲϳάέήίόύϊϋագզէլհյոռսօցքւ\d-]+$/u;
/** Latin letters that pass for plain ones: small capitals, phonetic forms, and those with a dot below. */
const LATIN_IMITATORS =
  /[\u0131\u0138\u0180-\u019f\u01c0-\u01c3\u0237\u0250-\u0258\u025a-\u02af\u1d00-\u1dbf\u2c60-\u2c7f\ua720-\ua7ff\uab30-\uab6fḅḍḥḳḷṃṇṛṣṭṿẉẓ]|\p{M}/u;

let singleScriptLabels: RegExp[] | undefined;

function isSafeLabel(label: string, isLatinZone: boolean): boolean {
  singleScriptLabels ??= SCRIPT_FAMILIES.map((scripts) => {
    const letters = scripts.map((script) => `\\p{Script_Extensions=${script}}`).join("");
    return new RegExp(`^(?:(?=[\\p{L}\\p{M}\\p{Nd}])[${letters}]|[\\d-])+$`, "u");
  });
  const family = singleScriptLabels.findIndex((pattern) => pattern.test(label));
  if (family < 0) return false;
  return family === 0 ? !LATIN_IMITATORS.test(label) : !(isLatinZone && LATIN_LOOKALIKES.test(label));
}

/** A host in Unicode, unless one of its labels could deceive. */
export function displayHost(hostname: string): string {
  if (!hostname.includes("xn--")) return hostname;
  const { domain, error } = tr46.toUnicode(hostname, { checkBidi: true, checkJoiners: true });
  const plainLabels = hostname.split(".");
  // Under a top-level domain in another script, there is no Latin name to be mistaken for.
  const isLatinZone = !plainLabels.findLast(Boolean)?.startsWith("xn--");
  const isSafe = domain
    .split(".")
    .every((label, index) => label === plainLabels[index] || isSafeLabel(label, isLatinZone));
  return !error && isSafe ? domain : hostname;
}

export function displayOrigin(origin: string): string {
  const url = origin.includes("xn--") ? parseOrigin(origin) : null;
  if (url?.hostKind !== "domain") return origin;
  return `${url.scheme}://${displayHost(url.hostname)}${url.port === null ? "" : `:${url.port}`}`;
}

/** An origin cut up for showing. Joined in order, the parts spell `displayOrigin(origin)`. */
export interface OriginParts {
  /** With its `://`. */
  scheme: string;
  /** With its final dot. */
  subdomain: string;
  /** The registrable domain, or the whole host where there is none. */
  domain: string;
  /** With its colon. */
  port: string;
}

export function originParts(origin: string): OriginParts {
  const url = parseOrigin(origin);
  if (!url?.origin) return { scheme: "", subdomain: "", domain: origin, port: "" };
  const labels = displayHost(url.hostname).split(".");
  const subdomainLabels = labels.splice(0, url.subdomain?.split(".").length ?? 0);
  return {
    scheme: `${url.scheme}://`,
    subdomain: subdomainLabels.map((label) => `${label}.`).join(""),
    domain: labels.join("."),
    port: url.port === null ? "" : `:${url.port}`,
  };
}

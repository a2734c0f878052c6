import type { Draft } from "../drafts/draft.ts";
import { parseObject, textOf } from "../json/values.ts";
import { keep } from "../drafts/labels.ts";
import { useSlashes } from "./folders.ts";

const KINDS = new Map<string, Draft["kind"]>([
  ["Credit Card", "card"],
  ["Address", "identity"],
]);
/** What a date without a day, a month or a year looks like. */
const BLANK = /^,*$/;

/** Lines of `Label:value`. A line without a label, or inside a PEM key, continues the value above it. */
function labelledLines(text: string): [label: string, value: string][] {
  const pairs: [string, string][] = [];
  let isInKey = false;
  for (const line of text.split("\n")) {
    const [colon, last] = [line.indexOf(":"), pairs.at(-1)];
    if (last && (isInKey || colon <= 0 || last[0] === "Notes")) last[1] += `\n${line}`;
    else pairs.push([line.slice(0, colon), line.slice(colon + 1)]);
    if (line.includes("-----BEGIN")) isInKey = true;
    if (line.includes("-----END")) isInKey = false;
  }
  return pairs;
}

/** A phone number is JSON: `{"num":"…","ext":"…","cc3l":"…"}`. */
function plainValue(value: string): string {
  const phone = parseObject(value);
  if (!phone || !("num" in phone)) return value;
  return [phone.num, phone.ext].map(textOf).filter(Boolean).join(" ext. ");
}

/** LastPass writes its cards, addresses, keys and the like into the note, under a first line that names the type. */
function readTypedNote(draft: Draft, text: string): void {
  const [[, type = ""] = [], ...pairs] = labelledLines(text);
  draft.kind = KINDS.get(type) ?? "note";
  draft.notes = "";
  const section = draft.kind === "note" && !type.startsWith("Custom_") ? type : undefined;
  for (const [label, value] of pairs) {
    if (label === "Notes") draft.notes = value;
    else if (label !== "Language" && !BLANK.test(value))
      keep(draft, label, plainValue(value), { section, hidden: label === "Number" });
  }
}

export function adjustLastPass(draft: Draft): void {
  useSlashes(draft);
  if (draft.folder === "(none)") draft.folder = "";
  const mark = /^http:\/\/(sn|group)\/?$/i.exec(draft.addresses[0]?.text ?? "")?.[1]?.toLowerCase();
  if (!mark) return;
  draft.addresses = [];
  draft.kind = "note";
  if (mark === "group" && !draft.password && !draft.notes) draft.skip = "Folder";
  if (draft.notes?.startsWith("NoteType:")) readTypedNote(draft, draft.notes);
}

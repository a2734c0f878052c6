import type { Draft } from "../drafts/draft.ts";
import { keep } from "../drafts/labels.ts";
import { withoutTextMark } from "../escapes.ts";
import type { NamedCells } from "./rows.ts";

interface FormField {
  name: string;
  type?: string;
  value: string;
}

const TYPE = /^(?:txt|pwd|sel|chk|rad|rck|are|note|hid|rfp)$/;
const NO_NAME = "-no-name-";

/** `name,id,caption,type,value` */
function fromCommas(cell: string): FormField {
  const parts = cell.split(",");
  const found = parts.findIndex((part, index) => index >= 3 && TYPE.test(part));
  if (parts.length < 5) return { name: "", value: cell };
  const at = found < 0 ? 3 : found;
  return {
    name: parts.slice(0, 3).find((part) => part && part !== NO_NAME) ?? "",
    type: parts[at],
    value: parts.slice(at + 1).join(","),
  };
}

/** `name:id:value`, with the type after or before the value in some versions. */
function fromColons(cell: string): FormField {
  const [first = "", id = "", ...rest] = cell.split(":");
  if (rest.length === 0) return id ? { name: first, value: id } : { name: "", value: cell };
  const name = first === NO_NAME ? id : first;
  if (rest.length > 1 && rest[0] === "rck") return { name: first, value: id };
  if (rest.length > 1 && TYPE.test(rest[0] ?? ""))
    return { name, type: rest[0], value: rest.slice(1).join(":") || id };
  const type = rest.length > 1 && TYPE.test(rest.at(-1) ?? "") ? rest.pop() : undefined;
  return { name, type, value: rest.join(":") };
}

/** Each field of the saved form is a cell of its own, from the last column on. */
function formFields(cells: NamedCells): FormField[] {
  const [older, newer] = [cells.get("rffields"), cells.get("rffieldsv2")];
  const usesCommas = newer !== "" || (older === "" && cells.extra.some((cell) => cell.split(",").length > 4));
  return [older, newer, ...cells.extra].filter(Boolean).map(usesCommas ? fromCommas : fromColons);
}

export function adjustRoboForm(draft: Draft, cells: NamedCells): void {
  draft.folder = draft.folder?.replace(/^\//, "");
  const written = [draft.username, draft.password];
  for (const part of ["username", "password"] as const) {
    if (withoutTextMark(draft[part]) !== draft[part]) draft.repairs.push("ApostropheRemoved");
    draft[part] = withoutTextMark(draft[part]);
  }
  const matchUrl = cells.get("matchurl").trim();
  if (draft.addresses.length === 0) draft.addresses.push({ text: matchUrl });
  else if (!draft.addresses.some(({ text }) => text.startsWith(matchUrl)))
    keep(draft, "Matching address", matchUrl);

  for (const { name, type, value } of formFields(cells)) {
    if (name === "TOTP KEY$" && !draft.totp) draft.totp = value;
    else if (![...written, draft.username, draft.password].includes(value))
      keep(draft, name.replace(/\$$/, "") || "Field", value, { hidden: type === "pwd" });
  }
}

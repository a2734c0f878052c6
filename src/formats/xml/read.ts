import { childOf, childrenOf, textIn, type XmlElement } from "../../xml.ts";
import { checkEntryCount } from "../limits.ts";
import { labelledDraft, type Labelled } from "../columns/cells.ts";
import { readTime } from "../drafts/dates.ts";
import { ImportError } from "../errors.ts";
import { numbered, type Draft, type Source } from "../drafts/draft.ts";
import { readDatabaseXml } from "../kdbx/document.ts";
import { parseXmlFile } from "./parse.ts";

function groupsAround(element: XmlElement | undefined): string[] {
  if (!element) return [];
  const title = element.name === "group" ? [textIn(element, "title")] : [];
  return [...groupsAround(element.parent), ...title];
}

/** Password Safe and KeePass 1 write each entry's values as its child elements. */
function readEntry(entry: XmlElement): Draft {
  const leaves = entry.children.filter(({ children }) => children.length === 0);
  const draft = labelledDraft(leaves.map(({ name, text }): Labelled => [name, text]));
  draft.folder ??= groupsAround(entry.parent).join("/");

  const earlier = childrenOf(childOf(childOf(entry, "pwhistory"), "history_entries"), "history_entry");
  for (const version of earlier)
    draft.history.push({
      password: textIn(version, "oldpassword"),
      time: readTime(textIn(version, "changedx")) ?? 0,
    });
  const lineBreak = entry.parent?.attributes.delimiter;
  if (lineBreak) draft.notes = draft.notes?.replaceAll(lineBreak, "\n");
  return draft;
}

export function readXml(text: string): Source {
  if (/<KeePassFile[\s>]/.test(text.slice(0, 1000))) return readDatabaseXml([text]);
  if (/<html[\s>]/i.test(text.slice(0, 1000))) throw new ImportError("UnknownFormat");
  const entries: XmlElement[] = [];
  parseXmlFile([text], (element) => {
    const isEntry = /^(?:pw)?entry$/.test(element.name) && childOf(element, "password") !== undefined;
    if (isEntry) checkEntryCount(entries.push(element));
    return isEntry;
  });
  if (entries.length === 0) throw new ImportError("UnknownFormat");
  return { format: "xml", rows: numbered(entries, readEntry) };
}

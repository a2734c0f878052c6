import { base64 } from "@scure/base";
import { childOf, textIn, type XmlElement } from "../../xml.ts";
import { fromAnyBase64, fromUtf8, type Bytes } from "../bytes.ts";
import {
  newDraft,
  numbered,
  type Draft,
  type DraftFile,
  type OwnRecord,
  type Source,
} from "../drafts/draft.ts";
import { ImportError } from "../errors.ts";
import { checkEntryCount } from "../limits.ts";
import { hasPlaceholder } from "../escapes.ts";
import { parseXmlFile } from "../xml/parse.ts";
import { Binaries } from "./binaries.ts";
import { customDataOf, isTrue, readEntry } from "./entry-xml.ts";
import { BROWSER, type KeePassEntry } from "./entry.ts";
import { originalOf, OWN_DATA_KEY, restoreEntry } from "./own-entry.ts";
import { Placeholders } from "./placeholders.ts";
import type { Mask } from "./protection.ts";
import { entryDraft } from "./to-draft.ts";

interface Envelope {
  mask: Mask;
  /** Version 3 authenticates its header only by repeating this hash inside. */
  headerHash: Uint8Array | undefined;
  /** Those of version 4's inner header. */
  attachments: DraftFile[];
}

/** The groups around an entry, outermost first, with the root group. */
const groupsAround = (group: XmlElement | undefined): XmlElement[] =>
  group?.name === "Group" ? [...groupsAround(group.parent), group] : [];

/** What an entry takes from the group that it is in. */
function locationOf(group: XmlElement, bin: string) {
  const groups = groupsAround(group);
  const settings = groups.flatMap((around) => [...customDataOf(around)]);
  return {
    // The root group is no folder.
    folder: groups
      .slice(1)
      .map((around) => textIn(around, "Name"))
      .join("/"),
    isInBin: bin !== "" && groups.slice(1).some((around) => textIn(around, "UUID") === bin),
    settings: settings.filter(([key]) => key === BROWSER.hide || key === BROWSER.onlyHttpAuth),
  };
}

/** A value that our backup wrote is a value, even when it looks like a placeholder. */
function readOne(entry: KeePassEntry, placeholders: Placeholders): Draft | OwnRecord {
  const original = originalOf(entry);
  const isTyped = (name: string, value: string) =>
    hasPlaceholder(value) && original?.written.fields.get(name)?.value !== value;
  const needsResolving = [...entry.fields].some(([name, { value }]) => isTyped(name, value));
  const { values, isWhole = true } = needsResolving ? placeholders.resolved(entry) : {};
  const fields = new Map(entry.fields);
  for (const [name, field] of values ? entry.fields : []) {
    if (isTyped(name, field.value)) fields.set(name, { ...field, value: values?.get(name) ?? "" });
  }

  const resolved = { ...entry, fields };
  const result = (original && restoreEntry(resolved, original)) ?? entryDraft(resolved);
  return isWhole ? result : { ...result, repairs: [...(result.repairs ?? []), "ReferenceUnresolved"] };
}

function unmask(element: XmlElement, mask: Mask, binaries: Binaries): void {
  const masked = fromAnyBase64(element.text);
  if (!masked) throw new ImportError("DamagedFile");
  const isBinary = element.name === "Binary" || element.parent?.name === "Binary";
  if (isBinary) binaries.unmasked.set(element, mask(masked) as Bytes);
  else element.text = fromUtf8(mask(masked));
}

/** Reads the XML of a KeePass database. Without an envelope it is KeePass's plain XML export. */
export function readDatabaseXml(chunks: Iterable<string>, envelope?: Envelope): Source {
  const found: { entry: KeePassEntry; group: XmlElement }[] = [];
  const groupsWithNotes: XmlElement[] = [];
  const binaries = new Binaries(envelope?.attachments ?? []);
  let foreignEntries = 0;
  const root = parseXmlFile(chunks, (element) => {
    const { name, parent, attributes } = element;
    if (envelope && isTrue(attributes.Protected)) unmask(element, envelope.mask, binaries);
    if (parent?.name === "Binaries") binaries.add(element);
    if (name === "Group" && textIn(element, "Notes").trim()) groupsWithNotes.push(element);
    if (name !== "Entry" || parent?.name !== "Group")
      return parent?.name === "Binaries" || name === "DeletedObject";
    const entry = readEntry(element, binaries);
    found.push({ entry, group: parent });
    // A vault has no such limit, so neither has its backup.
    if (!entry.customData.has(OWN_DATA_KEY)) foreignEntries++;
    checkEntryCount(foreignEntries);
    return true;
  });
  const meta = childOf(root, "Meta");
  const storedHash = textIn(meta, "HeaderHash");
  if (envelope?.headerHash && storedHash && storedHash !== base64.encode(envelope.headerHash))
    throw new ImportError("DamagedFile");

  const bin = textIn(meta, "RecycleBinUUID");
  const places = new Map(
    [...new Set(found.map(({ group }) => group))].map((group) => [group, locationOf(group, bin)]),
  );
  const entries = found.map(({ entry, group }) => {
    const { settings = [], ...place } = places.get(group) ?? {};
    // An entry is hidden when it or the nearest group that has a say hides it.
    for (const [key, value] of new Map(settings)) if (value === "true") entry.customData.set(key, value);
    return Object.assign(entry, place);
  });
  const notes = groupsWithNotes.flatMap((group) => {
    const { folder, isInBin } = locationOf(group, bin);
    return isInBin
      ? []
      : newDraft({ kind: "note", title: textIn(group, "Name"), notes: textIn(group, "Notes"), folder });
  });

  const placeholders = new Placeholders(entries.toSorted((a, b) => Number(a.isInBin) - Number(b.isInBin)));
  const isBackup =
    textIn(meta, "Generator") === OWN_DATA_KEY ||
    entries.some(({ customData }) => customData.has(OWN_DATA_KEY));
  const keePassFormat = envelope ? "keepass-kdbx" : "keepass-xml";
  return {
    format: isBackup ? "keystile-backup" : keePassFormat,
    rows: numbered([...entries, ...notes], (entry) =>
      "uuid" in entry ? readOne(entry, placeholders) : entry,
    ),
  };
}

import { base64, hex } from "@scure/base";
import { childOf, childrenOf, textIn, type XmlElement } from "../../xml.ts";
import { fromUtf8 } from "../bytes.ts";
import { checkEntryCount } from "../collect.ts";
import { ImportError } from "../errors.ts";
import { numbered, type Source } from "../item.ts";
import { parseXmlFile } from "../xml/parse.ts";
import { entryItem, readEntryTime, type EntryField, type KeePassEntry, type Version } from "./entry.ts";
import { OWN_DATA_KEY, restoreEntry } from "./own-entry.ts";
import type { Mask } from "./protection.ts";

interface Envelope {
  mask: Mask;
  /** Version 3 authenticates its header only by repeating this hash inside. */
  headerHash: Uint8Array | undefined;
}

/** Only as a whole value, so that references cannot multiply its size. */
const REFERENCE = /^\{REF:([TUPAN])@I:([\da-f]{32})\}$/i;
const REFERRED_FIELDS: Record<string, string> = {
  T: "Title",
  U: "UserName",
  P: "Password",
  A: "URL",
  N: "Notes",
};

const isTrue = (text: string | undefined) => text?.toLowerCase() === "true";

function decodeBase64(text: string): Uint8Array {
  try {
    return base64.decode(text.trim());
  } catch {
    throw new ImportError("DamagedFile");
  }
}

function fieldsOf(entry: XmlElement): Map<string, EntryField> {
  return new Map(
    childrenOf(entry, "String").map((field) => {
      const value = childOf(field, "Value");
      const isProtected = isTrue(value?.attributes.Protected) || isTrue(value?.attributes.ProtectInMemory);
      return [textIn(field, "Key"), { value: value?.text ?? "", isProtected }];
    }),
  );
}

const timeOf = (entry: XmlElement, name: string) => readEntryTime(textIn(childOf(entry, "Times"), name));

const versionOf = (entry: XmlElement, fields = fieldsOf(entry)): Version => ({
  password: fields.get("Password")?.value ?? "",
  modified: timeOf(entry, "LastModificationTime"),
});

function readEntry(entry: XmlElement): KeePassEntry {
  const fields = fieldsOf(entry);
  const own = childrenOf(childOf(entry, "CustomData"), "Item").find(
    (item) => textIn(item, "Key") === OWN_DATA_KEY,
  );
  return {
    ...versionOf(entry, fields),
    uuid: textIn(entry, "UUID"),
    fields,
    folder: "",
    tags: textIn(entry, "Tags"),
    created: timeOf(entry, "CreationTime"),
    accessed: timeOf(entry, "LastAccessTime"),
    uses: Number(textIn(childOf(entry, "Times"), "UsageCount")),
    earlierVersions: childrenOf(childOf(entry, "History"), "Entry").map((version) => versionOf(version)),
    hasAttachments: childOf(entry, "Binary") !== undefined,
    isInBin: false,
    ownData: own && textIn(own, "Value"),
  };
}

/** The groups around an entry, outermost first, without the root group. */
function groupsAround(group: XmlElement | undefined): XmlElement[] {
  return group?.parent?.name === "Group" ? [...groupsAround(group.parent), group] : [];
}

/** An entry cloned in KeePass may hold a reference to the original's field in place of a value. */
function resolveReferences(entries: KeePassEntry[]): void {
  let byUuid: Map<string, KeePassEntry> | undefined;
  const referred = (whole: string, letter: string, uuid: string) => {
    byUuid ??= new Map(entries.map((entry) => [entry.uuid, entry]));
    const target = byUuid.get(base64.encode(hex.decode(uuid)));
    return target?.fields.get(REFERRED_FIELDS[letter.toUpperCase()] ?? "")?.value ?? whole;
  };
  for (const { fields } of entries) {
    for (const field of fields.values()) field.value = field.value.replace(REFERENCE, referred);
  }
}

/** Reads the XML of a KeePass database. Without an envelope it is KeePass's plain XML export. */
export function readDatabaseXml(chunks: Iterable<string>, envelope?: Envelope): Source {
  const found: { entry: KeePassEntry; group: XmlElement }[] = [];
  const root = parseXmlFile(chunks, (element) => {
    const { name, parent, attributes } = element;
    if (envelope && isTrue(attributes.Protected))
      element.text = fromUtf8(envelope.mask(decodeBase64(element.text)));
    if (name !== "Entry" || parent?.name !== "Group")
      return parent?.name === "Binaries" || name === "DeletedObject";
    checkEntryCount(found.push({ entry: readEntry(element), group: parent }));
    return true;
  });
  const meta = childOf(root, "Meta");
  const storedHash = textIn(meta, "HeaderHash");
  if (envelope?.headerHash && storedHash && storedHash !== base64.encode(envelope.headerHash))
    throw new ImportError("DamagedFile");

  const bin = textIn(meta, "RecycleBinUUID");
  const entries = found.map(({ entry, group }) => {
    const groups = groupsAround(group);
    entry.folder = groups.map((element) => textIn(element, "Name")).join("/");
    entry.isInBin = bin !== "" && groups.some((element) => textIn(element, "UUID") === bin);
    return entry;
  });
  resolveReferences(entries);
  const isBackup = textIn(meta, "Generator") === OWN_DATA_KEY || entries.some(({ ownData }) => ownData);
  const keePassFormat = envelope ? "keepass-kdbx" : "keepass-xml";
  return {
    format: isBackup ? "keystile-backup" : keePassFormat,
    rows: numbered(entries, (entry) => restoreEntry(entry) ?? entryItem(entry)),
  };
}

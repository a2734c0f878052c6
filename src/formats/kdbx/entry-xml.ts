import type { CustomField } from "../../record/fields/common.ts";
import { childOf, childrenOf, textIn, type XmlElement } from "../../xml.ts";
import type { Binaries } from "./binaries.ts";
import { readEntryTime, type EntryField, type KeePassEntry, type Version } from "./entry.ts";
import { sortedTags } from "./shown.ts";

export const isTrue = (text: string | undefined): boolean => text?.toLowerCase() === "true";

function fieldsOf(entry: XmlElement): Map<string, EntryField> {
  return new Map(
    childrenOf(entry, "String").map((field) => {
      const value = childOf(field, "Value");
      const isProtected = isTrue(value?.attributes.Protected) || isTrue(value?.attributes.ProtectInMemory);
      return [textIn(field, "Key"), { value: value?.text ?? "", isProtected }];
    }),
  );
}

export const customDataOf = (element: XmlElement): Map<string, string> =>
  new Map(
    childrenOf(childOf(element, "CustomData"), "Item").map((item) => [
      textIn(item, "Key"),
      textIn(item, "Value"),
    ]),
  );

const timeOf = (entry: XmlElement, name: string) => readEntryTime(textIn(childOf(entry, "Times"), name));

const versionOf = (entry: XmlElement, fields = fieldsOf(entry)): Version => ({
  password: fields.get("Password")?.value ?? "",
  modified: timeOf(entry, "LastModificationTime"),
});

function settingsOf(entry: XmlElement): CustomField[] {
  const [autoType, section] = [childOf(entry, "AutoType"), "Auto-Type"];
  const settings = [
    { name: "Override URL", value: textIn(entry, "OverrideURL") },
    { name: "Sequence", value: textIn(autoType, "DefaultSequence"), section },
    ...childrenOf(autoType, "Association").flatMap((association) => [
      { name: "Window", value: textIn(association, "Window"), section },
      { name: "Sequence for that window", value: textIn(association, "KeystrokeSequence"), section },
    ]),
  ];
  return settings.filter(({ value }) => value !== "");
}

/** All of an entry but what it takes from its group. */
export function readEntry(entry: XmlElement, binaries: Binaries): KeePassEntry {
  const [fields, times] = [fieldsOf(entry), childOf(entry, "Times")];
  return {
    ...versionOf(entry, fields),
    uuid: textIn(entry, "UUID"),
    fields,
    folder: "",
    tags: sortedTags(textIn(entry, "Tags")),
    created: timeOf(entry, "CreationTime"),
    accessed: timeOf(entry, "LastAccessTime"),
    expires: isTrue(textIn(times, "Expires")) ? timeOf(entry, "ExpiryTime") : undefined,
    uses: Number(textIn(times, "UsageCount")),
    earlierVersions: childrenOf(childOf(entry, "History"), "Entry").map((version) => versionOf(version)),
    files: childrenOf(entry, "Binary").map((file) => [
      textIn(file, "Key"),
      binaries.find(childOf(file, "Value")),
    ]),
    settings: settingsOf(entry),
    customData: customDataOf(entry),
    isInBin: false,
  };
}

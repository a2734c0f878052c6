import type { XmlElement } from "../../xml.ts";
import { fromAnyBase64, type Bytes } from "../bytes.ts";
import type { DraftFile } from "../drafts/draft.ts";
import { declaredSize, gunzip } from "./gunzip.ts";

const plainFile = (bytes: Bytes): DraftFile => ({ name: "", size: bytes.length, read: () => bytes });

/** A database's attachments. Version 4 keeps them in its inner header, and older ones in the XML. */
export class Binaries {
  /** The content of elements that were protected. */
  readonly unmasked = new WeakMap<XmlElement, Bytes>();
  readonly #pool: Map<string | undefined, DraftFile | undefined>;

  constructor(inHeader: DraftFile[]) {
    this.#pool = new Map(inHeader.map((file, position) => [String(position), file]));
  }

  #contentOf(element: XmlElement): DraftFile | undefined {
    const bytes = this.unmasked.get(element) ?? fromAnyBase64(element.text);
    if (!bytes) return undefined;
    const isCompressed = element.attributes.Compressed?.toLowerCase() === "true" && bytes.length > 0;
    return isCompressed
      ? { name: "", size: declaredSize(bytes), read: () => gunzip(bytes) }
      : plainFile(bytes);
  }

  /** Takes in one of the `Binaries` that stand before the entries. */
  add(element: XmlElement): void {
    this.#pool.set(element.attributes.ID, this.#contentOf(element));
  }

  /** The file that the `Value` of an entry's `Binary` holds or refers to. */
  find(value: XmlElement | undefined): DraftFile | undefined {
    if (!value) return undefined;
    return value.attributes.Ref === undefined ? this.#contentOf(value) : this.#pool.get(value.attributes.Ref);
  }
}

import type { VaultRecord } from "../../record/record.ts";
import { MAX_ATTACHMENT_BYTES, type Attachment } from "../../record/fields/common.ts";
import { digestOfFile } from "../../record/fields/attachment.ts";
import type { DraftFile } from "./draft.ts";
import { ImportError } from "../errors.ts";
import type { RepairCode } from "./reasons.ts";

type Reference = Omit<Attachment, "name">;

/** Reads the attachments of one import for their digests, and keeps none of their content. */
export class AttachmentReader {
  readonly #references = new Map<DraftFile["read"], Reference>();
  readonly #files = new Map<string, DraftFile>();
  #bytesLeft: number;

  constructor(mostBytes: number) {
    this.#bytesLeft = mostBytes;
  }

  async #measure({ size, digest, read }: DraftFile): Promise<Reference> {
    if (digest) return { size, digest };
    const bytes = await read();
    this.#bytesLeft -= bytes.length;
    if (this.#bytesLeft < 0) throw new ImportError("UnzipsTooLarge");
    return { size: bytes.length, digest: await digestOfFile(bytes) };
  }

  /** A file that several entries share is read once. */
  async #referenceTo(file: DraftFile): Promise<Reference> {
    const reference = this.#references.get(file.read) ?? (await this.#measure(file));
    this.#references.set(file.read, reference);
    this.#files.set(reference.digest, file);
    return reference;
  }

  /** How to read each content, by its digest, in the order that is quickest. */
  get contents(): Map<string, DraftFile["read"]> {
    const inOrder = [...this.#files].sort(([, a], [, b]) => (a.offset ?? 0) - (b.offset ?? 0));
    return new Map(inOrder.map(([digest, { read }]) => [digest, read]));
  }

  /** Gives the record these files. One that is too large leaves its name and a notice. */
  async attach(record: VaultRecord, files: readonly DraftFile[]): Promise<RepairCode[]> {
    const tooLarge = files.filter(({ size }) => size > MAX_ATTACHMENT_BYTES);
    for (const file of files) {
      if (tooLarge.includes(file)) continue;
      record.attachments ??= [];
      record.attachments.push({ name: file.name, ...(await this.#referenceTo(file)) });
    }
    if (tooLarge.length === 0) return [];
    const names = tooLarge.map(({ name }) => ({ name: "Attachment left behind", value: name }));
    record.customFields = [...(record.customFields ?? []), ...names];
    return ["AttachmentTooLarge"];
  }
}

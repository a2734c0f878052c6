import { base64urlnopad } from "@scure/base";
import type { VaultRecord } from "../../record/record.ts";
import { MAX_ATTACHMENT_BYTES, type Attachment } from "../../record/fields/common.ts";
import { toBase64 } from "../bytes.ts";
import type { DraftFile } from "./draft.ts";
import { ImportError } from "../errors.ts";
import { LIMITS } from "../limits.ts";
import type { RepairCode } from "./reasons.ts";

type Content = Omit<Attachment, "name">;

/** Reads the attachments of one import. A file that several entries share is read and held once. */
export class AttachmentReader {
  readonly #contents = new Map<DraftFile["read"], Content>();
  #bytes = 0;

  async #contentOf({ read }: DraftFile): Promise<Content> {
    const known = this.#contents.get(read);
    if (known) return known;
    const bytes = await read();
    this.#bytes += bytes.length;
    if (this.#bytes > LIMITS.archiveBytes) throw new ImportError("UnzipsTooLarge");
    const digest = base64urlnopad.encode(new Uint8Array(await crypto.subtle.digest("SHA-256", bytes)));
    const content = { size: bytes.length, digest, data: toBase64(bytes) };
    this.#contents.set(read, content);
    return content;
  }

  /** Gives the record these files, each with its content. One that is too large leaves its name and a notice. */
  async attach(record: VaultRecord, files: readonly DraftFile[]): Promise<RepairCode[]> {
    const tooLarge = files.filter(({ size }) => size > MAX_ATTACHMENT_BYTES);
    for (const file of files) {
      if (tooLarge.includes(file)) continue;
      record.attachments ??= [];
      record.attachments.push({ name: file.name, ...(await this.#contentOf(file)) });
    }
    if (tooLarge.length === 0) return [];
    const names = tooLarge.map(({ name }) => ({ name: "Attachment left behind", value: name }));
    record.customFields = [...(record.customFields ?? []), ...names];
    return ["AttachmentTooLarge"];
  }
}

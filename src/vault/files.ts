import { checkAttachmentSize } from "../login/attachment.ts";
import { LoginError } from "../login/errors.ts";
import type { Bytes } from "./cipher.ts";
import { VaultError } from "./errors.ts";
import { digestOfFile, FileKey } from "./file-key.ts";
import type { FileShelf } from "./file-shelf.ts";
import type { SlotSource } from "./slot-set.ts";

const namesOn = (shelf: FileShelf) => shelf.names().catch((): string[] => []);

/** The content of attachments, by digest. It is sealed apart from the records, and nothing reads it unasked. */
export class Files {
  readonly #key: FileKey;
  /** A write must reach the first. The others are spare copies. */
  readonly #shelves: [FileShelf, ...FileShelf[]];

  constructor({ keys, database }: SlotSource) {
    this.#key = new FileKey(keys.dataKey, "keystile/2/files");
    this.#shelves = database.fileShelves;
  }

  /** Takes the first copy that opens, and replaces those that did not with it. */
  async read(digest: string): Promise<Bytes> {
    const name = this.#key.nameOf(digest);
    let isDamaged = false;
    for (const [index, shelf] of this.#shelves.entries()) {
      const sealed = await shelf.read(name).catch(() => null);
      const content = sealed && (await this.#key.unseal(digest, sealed));
      if (sealed && content) {
        await Promise.allSettled(this.#shelves.slice(0, index).map((failed) => failed.write(name, sealed)));
        return content;
      }
      isDamaged ||= sealed !== undefined;
    }
    throw isDamaged ? new VaultError("Damaged") : new LoginError("NoSuchAttachment", "attachments");
  }

  async write(digest: string, content: Bytes): Promise<void> {
    checkAttachmentSize(content.length);
    if ((await digestOfFile(content)) !== digest) throw new LoginError("IllegalFieldValue", "attachments");
    const [name, sealed] = [this.#key.nameOf(digest), await this.#key.seal(digest, content)];
    const [main, ...spares] = this.#shelves;
    await main.write(name, sealed);
    await Promise.allSettled(spares.map((spare) => spare.write(name, sealed)));
  }

  /** Those of these digests whose content is not on this device. */
  async missing(digests: readonly string[]): Promise<string[]> {
    if (digests.length === 0) return [];
    const held = new Set((await Promise.all(this.#shelves.map(namesOn))).flat());
    return digests.filter((digest) => !held.has(this.#key.nameOf(digest)));
  }

  /** Whether anything is held besides these. */
  async holdsOtherThan(digests: Iterable<string>): Promise<boolean> {
    const wanted = new Set([...digests].map((digest) => this.#key.nameOf(digest)));
    return (await Promise.all(this.#shelves.map(namesOn))).flat().some((name) => !wanted.has(name));
  }

  async keepOnly(digests: Iterable<string>): Promise<void> {
    const wanted = new Set([...digests].map((digest) => this.#key.nameOf(digest)));
    for (const shelf of this.#shelves)
      await shelf.remove((await namesOn(shelf)).filter((name) => !wanted.has(name)));
  }

  /** Gives each shelf the files that only another has. */
  async evenOut(digests: Iterable<string>): Promise<void> {
    const held = await Promise.all(this.#shelves.map(async (shelf) => new Set(await namesOn(shelf))));
    for (const digest of digests) {
      const copies = held.filter((names) => names.has(this.#key.nameOf(digest))).length;
      const content = copies > 0 && copies < held.length && (await this.read(digest).catch(() => null));
      if (content) await this.write(digest, content);
    }
  }
}

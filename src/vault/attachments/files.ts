import { checkAttachmentSize, digestOfFile } from "../../record/fields/attachment.ts";
import { RecordError } from "../../record/fields/errors.ts";
import type { Bytes } from "../crypto/cipher.ts";
import { VaultError } from "../errors.ts";
import { FileKey } from "./file-key.ts";
import type { FileStore } from "./file-store.ts";
import type { SlotSource } from "../storage/slot-set.ts";

const namesOn = (store: FileStore) => store.names().catch((): string[] => []);

/** The content of attachments, by digest. It is sealed apart from the records, and nothing reads it unasked. */
export class Files {
  readonly #key: FileKey;
  /** A write must reach the first. The others are spare copies. */
  readonly #stores: [FileStore, ...FileStore[]];

  constructor({ keys, database }: SlotSource) {
    this.#key = new FileKey(keys.dataKey, "keystile/2/files");
    this.#stores = database.fileStores;
  }

  /** Takes the first copy that opens, and replaces those that did not with it. */
  async read(digest: string): Promise<Bytes> {
    const name = this.#key.nameOf(digest);
    let isDamaged = false;
    for (const [index, store] of this.#stores.entries()) {
      const sealed = await store.read(name).catch(() => null);
      const content = sealed && (await this.#key.unseal(digest, sealed));
      if (sealed && content) {
        await Promise.allSettled(this.#stores.slice(0, index).map((failed) => failed.write(name, sealed)));
        return content;
      }
      isDamaged ||= sealed !== undefined;
    }
    throw isDamaged ? new VaultError("Damaged") : new RecordError("NoSuchAttachment", "attachments");
  }

  async write(digest: string, content: Bytes): Promise<void> {
    checkAttachmentSize(content.length);
    if ((await digestOfFile(content)) !== digest) throw new RecordError("IllegalFieldValue", "attachments");
    const [name, sealed] = [this.#key.nameOf(digest), await this.#key.seal(digest, content)];
    const [main, ...spares] = this.#stores;
    await main.write(name, sealed);
    await Promise.allSettled(spares.map((spare) => spare.write(name, sealed)));
  }

  /** Those of these digests whose content is not on this device. */
  async missing(digests: readonly string[]): Promise<string[]> {
    if (digests.length === 0) return [];
    const held = new Set((await Promise.all(this.#stores.map(namesOn))).flat());
    return digests.filter((digest) => !held.has(this.#key.nameOf(digest)));
  }

  /** Whether anything is held besides these. */
  async holdsOtherThan(digests: Iterable<string>): Promise<boolean> {
    const wanted = new Set([...digests].map((digest) => this.#key.nameOf(digest)));
    return (await Promise.all(this.#stores.map(namesOn))).flat().some((name) => !wanted.has(name));
  }

  async keepOnly(digests: Iterable<string>): Promise<void> {
    const wanted = new Set([...digests].map((digest) => this.#key.nameOf(digest)));
    for (const store of this.#stores)
      await store.remove((await namesOn(store)).filter((name) => !wanted.has(name)));
  }

  /** Gives each store the files that only another has. */
  async evenOut(digests: Iterable<string>): Promise<void> {
    const held = await Promise.all(this.#stores.map(async (store) => new Set(await namesOn(store))));
    for (const digest of digests) {
      const copies = held.filter((names) => names.has(this.#key.nameOf(digest))).length;
      const content = copies > 0 && copies < held.length && (await this.read(digest).catch(() => null));
      if (content) await this.write(digest, content);
    }
  }
}

import { withDeepPartsAsText } from "../../record/limits.ts";
import type { Commit, Database } from "./database.ts";
import { VaultError } from "../errors.ts";
import { upgradeBucket } from "./format-1.ts";
import type { Keyring } from "../crypto/keyring.ts";
import { isBucket, type Bucket } from "./layout.ts";
import { isReadable, type SlotRow, type UnreadableRow } from "./rows.ts";

interface OpenSlot {
  /** `undefined` when the slot is absent or damaged. */
  content: unknown;
  isStored: boolean;
  damagedRow?: SlotRow | UnreadableRow;
}

export interface SlotSource {
  database: Database;
  keys: Keyring;
  /** The damaged slots found since unlocking. */
  damaged: Set<string>;
}

const SCAN_BATCH = 64;

/** Releases stored nesting of any depth. One such record must not stop sync, a backup or its own editing. */
function manageable(bucket: Bucket): Bucket {
  for (const { entry } of bucket.entries) {
    entry.record &&= withDeepPartsAsText(entry.record);
    entry.trash &&= withDeepPartsAsText(entry.trash);
    entry.mirror &&= withDeepPartsAsText(entry.mirror);
  }
  return bucket;
}

/** The decrypted slots of one transaction, and its changes to them. */
export class SlotSet {
  readonly #source: SlotSource;
  readonly #open = new Map<string, OpenSlot>();
  readonly #changed = new Set<string>();
  sawDamage = false;

  constructor(source: SlotSource) {
    this.#source = source;
  }

  async #unseal(name: string, row: SlotRow | UnreadableRow | undefined): Promise<OpenSlot> {
    const stored = isReadable(row) ? await this.#source.keys.unsealSlot(name, row.sealed) : undefined;
    const content = stored && isBucket(name) ? manageable(upgradeBucket(stored as Bucket)) : stored;
    return { content, isStored: Boolean(row), damagedRow: content === undefined ? row : undefined };
  }

  /** The slot as it is after an attempt to restore it. */
  async #recover(damagedRow: SlotRow | UnreadableRow): Promise<OpenSlot> {
    const { database, damaged } = this.#source;
    const { name } = damagedRow;
    await database.restoreSlot(damagedRow, async (row) => !(await this.#unseal(name, row)).damagedRow);
    const slot = await this.#unseal(name, (await database.slots([name]))[0]);
    if (slot.damagedRow) {
      damaged.add(name);
      this.sawDamage = true;
    }
    return slot;
  }

  async #fetch(names: string[]): Promise<[string, OpenSlot][]> {
    if (names.length === 0) return [];
    const rows = await this.#source.database.slots(names);
    return Promise.all(
      names.map(async (name, index): Promise<[string, OpenSlot]> => {
        const slot = await this.#unseal(name, rows[index]);
        return [name, slot.damagedRow ? await this.#recover(slot.damagedRow) : slot];
      }),
    );
  }

  /** Must come before `get` and `set` of these slots. */
  async load(names: Iterable<string>): Promise<void> {
    const wanted = [...new Set(names)].filter((name) => !this.#open.has(name));
    for (const [name, slot] of await this.#fetch(wanted)) {
      if (!this.#open.has(name)) this.#open.set(name, slot);
    }
  }

  /** Reads slots a batch at a time without keeping them, so that a large vault is never all in memory. */
  async *scan(names: string[]): AsyncGenerator<[name: string, content: unknown]> {
    for (let start = 0; start < names.length; start += SCAN_BATCH) {
      const batch = names.slice(start, start + SCAN_BATCH);
      const fetched = new Map(await this.#fetch(batch.filter((name) => !this.#open.has(name))));
      for (const name of batch) yield [name, (this.#open.get(name) ?? fetched.get(name))?.content];
    }
  }

  /** Every slot's name, or those written after a revision, with this transaction's own. */
  async names(after = 0): Promise<string[]> {
    return [...new Set([...(await this.#source.database.slotNames(after)), ...this.#changed])];
  }

  #slot(name: string): OpenSlot {
    const slot = this.#open.get(name);
    if (!slot) throw new Error("A slot was used before it was loaded.");
    return slot;
  }

  get(name: string): unknown {
    return this.#slot(name).content;
  }

  isDamaged(name: string): boolean {
    return this.#slot(name).damagedRow !== undefined;
  }

  set(name: string, content: unknown): void {
    this.#slot(name).content = content;
    this.#changed.add(name);
  }

  get changedNames(): string[] {
    return [...this.#changed];
  }

  async sealChanges(): Promise<Pick<Commit, "slots" | "addedSlots" | "quarantine">> {
    const names = this.changedNames;
    const quarantine = names.flatMap((name) => this.#slot(name).damagedRow ?? []);
    // It may be whole, and cannot be set aside.
    if (quarantine.some((row) => !isReadable(row) && row.unreadable === "for now"))
      throw new VaultError("StorageFailed");
    const { keys } = this.#source;
    const slots = names.map(async (name) => ({ name, sealed: await keys.sealSlot(name, this.get(name)) }));
    return {
      slots: await Promise.all(slots),
      addedSlots: names.filter((name) => !this.#slot(name).isStored).length,
      quarantine,
    };
  }
}

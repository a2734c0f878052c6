import type { Commit, Database, SlotRow } from "./database.ts";
import type { Keyring } from "./keyring.ts";

interface OpenSlot {
  /** `undefined` when the slot is absent or damaged. */
  content: unknown;
  isStored: boolean;
  damagedRow?: SlotRow;
}

export interface SlotSource {
  database: Database;
  keys: Keyring;
  /** The damaged slots found since unlocking. */
  damaged: Set<string>;
}

const SCAN_BATCH = 64;

/** The decrypted slots of one transaction, and its changes to them. */
export class SlotSet {
  readonly #source: SlotSource;
  readonly #open = new Map<string, OpenSlot>();
  readonly #changed = new Set<string>();
  sawDamage = false;

  constructor(source: SlotSource) {
    this.#source = source;
  }

  async #fetch(names: string[]): Promise<[string, OpenSlot][]> {
    if (names.length === 0) return [];
    const { database, keys, damaged } = this.#source;
    const rows = await database.slots(names);
    return Promise.all(
      names.map(async (name, index): Promise<[string, OpenSlot]> => {
        const row = rows[index];
        const content = row && (await keys.unsealSlot(name, row.sealed));
        if (!row || content !== undefined) return [name, { content, isStored: Boolean(row) }];
        damaged.add(name);
        this.sawDamage = true;
        return [name, { content, isStored: true, damagedRow: row }];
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
    const { keys } = this.#source;
    const slots = names.map(async (name) => ({ name, sealed: await keys.sealSlot(name, this.get(name)) }));
    return {
      slots: await Promise.all(slots),
      addedSlots: names.filter((name) => !this.#slot(name).isStored).length,
      quarantine: names.flatMap((name) => this.#slot(name).damagedRow ?? []),
    };
  }
}

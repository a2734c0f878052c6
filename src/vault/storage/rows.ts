import type { Dexie } from "dexie";
import type { Bytes } from "../crypto/cipher.ts";
import { VaultError } from "../errors.ts";

export const FORMAT = 2;
export const SCHEMA = { header: "name", slots: "name, revision", quarantine: "++", files: "name" };

export type KeyName = "password" | "recovery";
export const KEY_NAMES: KeyName[] = ["password", "recovery"];

export interface KeyRow {
  name: KeyName;
  json: string;
  checksum: string;
}

export interface SlotRow {
  name: string;
  /** The commit that last wrote it. */
  revision: number;
  sealed: Bytes;
}

/** Stands for a row that the browser lists but cannot read. */
export interface UnreadableRow {
  name: string;
  unreadable: "for good" | "for now";
}

export interface Head {
  name: "head";
  format: number;
  revision: number;
  /** Slots are never deleted, so finding fewer than this means that some were lost. */
  slotCount: number;
}

export interface Restored {
  name: "restored";
  /** When the spare copy last made a loss good. */
  at: number;
  /** How many of the rows in quarantine it has replaced. */
  rows: number;
}

export const tables = (db: Dexie) => ({
  header: db.table<Head | KeyRow | Restored, string>("header"),
  slots: db.table<SlotRow, string>("slots"),
  quarantine: db.table<{ row: object }, number>("quarantine"),
  files: db.table<{ name: string; sealed: Bytes }, string>("files"),
});

const revisionsAfter = (db: Dexie, revision: number) =>
  tables(db).slots.where("revision").between(revision, Number.MAX_SAFE_INTEGER, false);

/** `null` when there is no vault. */
export async function readHead(db: Dexie): Promise<Head | null> {
  const { header, slots } = tables(db);
  const head = (await header.get("head")) as Head | undefined;
  if (head && head.format > FORMAT) throw new VaultError("NewerVault");
  if (head && Number.isSafeInteger(head.revision) && Number.isSafeInteger(head.slotCount)) return head;

  // The head is only a summary: without it, whatever else is stored is still a vault.
  const slotCount = await slots.count();
  if (slotCount === 0 && (await header.count()) === 0) return null;
  const revision = Number((await revisionsAfter(db, 0).keys()).at(-1) ?? 0);
  return { name: "head", format: FORMAT, revision, slotCount };
}

export const readRestored = (db: Dexie) => tables(db).header.get("restored") as Promise<Restored | undefined>;

/** Every slot's name, or those written after a revision. */
export const readSlotNames = (db: Dexie, after = 0): Promise<string[]> =>
  (after ? revisionsAfter(db, after) : tables(db).slots.toCollection()).primaryKeys();

/** Chromium keeps a large row in a file of its own, and says in these ways that it could not read that file. */
const UNREADABLE: Record<string, UnreadableRow["unreadable"] | undefined> = {
  NotReadableError: "for good",
  UnknownError: "for now",
};

/** A row that cannot be read does not take the others with it. */
export function readSlots(db: Dexie, names: string[]): Promise<(SlotRow | UnreadableRow | undefined)[]> {
  const { slots } = tables(db);
  const readAlone = (name: string) =>
    slots.get(name).catch((error: Error) => {
      const unreadable = UNREADABLE[error.name];
      if (!unreadable) throw error;
      return { name, unreadable };
    });
  return slots.bulkGet(names).catch(() => Promise.all(names.map(readAlone)));
}

export const isReadable = (row: SlotRow | UnreadableRow | undefined): row is SlotRow =>
  row !== undefined && !("unreadable" in row);

import type { VaultReader } from "../vault/storage/reader.ts";
import { SYNC_DOCUMENT } from "../vault/sync-document.ts";
import { SyncError } from "./errors.ts";
import type { StepRanges } from "./folder/coverage.ts";
import type { DeviceKey } from "./folder/device-key.ts";
import type { GenerationKey } from "./folder/key-file.ts";
import { randomName } from "./folder/names.ts";
import { isEmpty, type Clock } from "./records/clock.ts";
import type { Server } from "./transport.ts";

/** The folder's key, and the file that it came from. */
export interface KnownKey extends GenerationKey {
  earlier: GenerationKey[];
  recordsSince: number;
  /** Tells whether the vault's primary password is still the folder's. */
  passwordSalt: string;
  checksum: string;
  fingerprint: string;
}

export interface KnownFile {
  fingerprint: string;
  size: number;
  holds: StepRanges;
  /** The records in a small file of this device's own, which its next upload repeats and replaces. */
  ids?: string[];
}

export interface Writer {
  writer: string;
  /** The last step taken. It is stored before anything that bears it is sent. */
  step: number;
}

/** All that a device remembers of sync. It is stored in the same transactions as the records. */
export interface SyncState extends Writer {
  /** Set once the whole folder was read by a release that knows items. Format 1 set them aside. */
  knowsItems?: boolean;
  server: Server;
  deviceKey: DeviceKey;
  key: KnownKey;
  /** The public keys that the folder lists. */
  devices: string[];
  /** How far each writer had got in this generation. The folder must never show less. */
  seen: Clock;
  /** The files whose records are in the vault. */
  files: Record<string, KnownFile>;
  /** When each unfinished upload was first listed. */
  uploads: Record<string, number>;
  /** The folder's attachment files that no record refers to, each with when that was first seen. */
  unclaimed?: Record<string, number>;
  /** Every bucket written up to this revision of the vault has nothing to send. */
  revision: number;
  /** How many parts of the vault were damaged when the folder was last read in full. */
  damage: number;
  /** Hashes of the incoming records that were beyond repair. */
  setAside: string[];
  /** When a primary password changed on another device arrived, until the user has seen that. */
  passwordAdoptedAt?: number;
  /** The ids of stored records that the last round could not sync. Every round tries them again. */
  heldBack?: string[];
  /** How many records from a backup went to the trash on connecting, until the user has seen that. */
  deletedSinceBackup?: number;
  lastSyncAt?: number;
}

/** A device takes a new writer id whenever it may have forgotten some of its earlier steps. */
export const newWriter = (): Writer => ({ writer: randomName().slice(0, 12), step: 0 });

/** Once a generation has a file, nothing in an earlier one is needed, or trusted. */
export const oldestTrusted = ({ key, seen }: SyncState): number =>
  isEmpty(seen) ? key.recordsSince : key.generation;

export const readState = (reader: VaultReader): Promise<SyncState | undefined> =>
  reader.document(SYNC_DOCUMENT);

export async function storedState(reader: VaultReader): Promise<SyncState> {
  const state = await readState(reader);
  if (!state) throw new SyncError("SyncOff");
  return state;
}

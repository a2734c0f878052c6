import { sha256 } from "@noble/hashes/sha2.js";
import { hex } from "@scure/base";
import { randomBytes, utf8 } from "../../vault/crypto/cipher.ts";
import type { RemoteFile } from "../transport.ts";

/** Of the key file. Format 2 only adds lines and files to a folder, so that devices on format 1 can go on using it. */
export const FORMAT = 1;

/** Each key has a number. A new primary password, or a repair, starts the next generation of files. */
export interface FolderFile extends RemoteFile {
  generation: number;
}

/** A file of the election of a generation's key. Ballot 0 holds the candidate's key file; later ones are votes for it. */
export interface Vote extends FolderFile {
  ballot: number;
  candidate: string;
}

export interface Listing {
  /** Newest first. */
  keys: FolderFile[];
  data: FolderFile[];
  attachments: FolderFile[];
  /** Files on their way in, or left behind by a crash. Deleting one only makes its writer try again. */
  uploads: RemoteFile[];
  /** Latest ballot first. */
  votes: Vote[];
}

export const randomName = (): string => hex.encode(randomBytes(12));

export const keyName = (generation: number) => `keystile-${generation}.key`;
export const newDataName = (generation: number) => `keystile-${generation}-${randomName()}.data`;
export const attachmentName = (generation: number, name: string) => `keystile-${generation}-${name}.file`;
export const newUploadName = (kind: "key" | "data") => `keystile-${randomName()}.new-${kind}`;
export const voteName = (generation: number, ballot: number, candidate: string) =>
  `keystile-${generation}-${ballot}-${candidate}.vote`;
/** Stands beside a file that is written under its final name, until that has been read back. */
export const markerName = (name: string) =>
  `keystile-${hex.encode(sha256(utf8(name))).slice(0, 24)}.new-data`;
export const isKeyUpload = (name: string) => name.endsWith(".new-key");

export const mayBeUnfinished = (name: string, { uploads }: Listing): boolean =>
  uploads.some((upload) => upload.name === markerName(name));

function asVote(file: RemoteFile): Vote[] {
  const [, generation, ballot, candidate] =
    /^keystile-([1-9]\d{0,14})-(\d{1,9})-([0-9a-f]{24})\.vote$/.exec(file.name) ?? [];
  return candidate ? [{ ...file, generation: Number(generation), ballot: Number(ballot), candidate }] : [];
}

/** A KDBX file that is kept in the folder for other programs. Its name needs no escapes, and is none of sync's own. */
export function copyName(name: string): string {
  if (!/^\w[\w.-]*\.kdbx$/.test(name)) throw new RangeError("A copy needs a plain name that ends in .kdbx.");
  return name;
}

/** Sorts out a folder's files. Any that are not sync's own are left alone. */
export function sortFiles(files: RemoteFile[]): Listing {
  const matching = (pattern: RegExp) =>
    files.flatMap((file) => {
      const generation = pattern.exec(file.name)?.[1];
      return generation ? [{ ...file, generation: Number(generation) }] : [];
    });
  return {
    keys: matching(/^keystile-([1-9]\d{0,14})\.key$/).sort((a, b) => b.generation - a.generation),
    data: matching(/^keystile-([1-9]\d{0,14})-[0-9a-f]{24}\.data$/),
    attachments: matching(/^keystile-([1-9]\d{0,14})-[0-9a-f]{32}\.file$/),
    uploads: files.filter(({ name }) => /^keystile-[0-9a-f]{24}\.new-(key|data)$/.test(name)),
    votes: files.flatMap(asVote).sort((a, b) => b.ballot - a.ballot),
  };
}

/** Binds a key to its purpose, or a ciphertext to its file name, so that none can be swapped for another. */
export const label = (text: string) => `keystile/sync/${FORMAT}/${text}`;

import type { Bytes } from "../vault/crypto/cipher.ts";

export interface RemoteFile {
  name: string;
  /** Whatever the server says that tends to change with the content. It only prompts a second look. */
  fingerprint: string;
}

/** One flat folder on a server that is not trusted. Failures are thrown as a `SyncError`. */
export interface Transport {
  /** A folder that does not exist has no files. */
  list(): Promise<RemoteFile[]>;
  /** `null` when there is no such file. */
  get(name: string, maxBytes: number): Promise<Bytes | null>;
  /** Makes the folder if need be. It need not be atomic. */
  put(name: string, content: Bytes): Promise<void>;
  /**
   * Renames a file. False when it is gone, or when the new name is taken and is not to be replaced.
   * Throws `SyncCannotRename` on a server that renames nothing.
   */
  move(from: string, to: string, options?: { replace?: boolean }): Promise<boolean>;
  /** `move` is known to throw. */
  readonly cannotRename?: boolean;
  /** Succeeds when the file is gone already. */
  remove(name: string): Promise<void>;
}

export interface Server {
  url: string;
  username: string;
  password: string;
  /** It asked for Digest authentication when the device connected. */
  usesDigest?: boolean;
}

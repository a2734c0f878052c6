import { createHash } from "node:crypto";

/** Stands in for hash-wasm in tests that derive hundreds of keys. */
export const argon2id = async ({ password, salt, ...costs }) =>
  new Uint8Array(
    createHash("sha256")
      .update(JSON.stringify([password, costs]))
      .update(salt)
      .digest(),
  );

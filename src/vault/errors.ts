import { KeystileError } from "../errors.ts";

const MESSAGES = {
  NoVault: "There is no vault yet.",
  VaultExists: "There is a vault already.",
  Locked: "The vault is locked.",
  EmptyPrimaryPassword: "The primary password is empty.",
  WrongPassword: "The primary password is wrong.",
  WrongRecoveryKey: "The recovery key is wrong.",
  UnsafeKeyDerivation: "The key-derivation parameters are outside the accepted range.",
  DamagedKey: "The stored key is damaged. The other one, primary password or recovery key, may still work.",
  Damaged: "The stored data is damaged.",
  NewerVault: "The vault was written by a newer version of Keystile. Update Keystile to open it.",
  StorageFull: "The browser's storage is full, so nothing was changed.",
  StorageFailed: "The browser's storage failed, so nothing was changed.",
} as const;

export type VaultErrorCode = keyof typeof MESSAGES;

export class VaultError extends KeystileError<VaultErrorCode> {
  constructor(code: VaultErrorCode) {
    super(code, MESSAGES[code]);
  }
}

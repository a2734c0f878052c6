export { KeystileError } from "./errors.ts";
export { matchLogin, type Match, type Target } from "./login/match.ts";
export { mergeDuplicates } from "./login/merge.ts";
export type { Login, LoginInput, StoredLogin } from "./login/record.ts";
export type { LoginSummary } from "./login/summary.ts";
export { checkValid, fixup } from "./login/validate.ts";
export { readImport, type ImportOptions, type ImportResult } from "./transfer/read.ts";
export { parseUrl, type ParsedUrl } from "./url/parse.ts";
export { LoginStore, type LoginStoreOptions } from "./vault/login-store.ts";

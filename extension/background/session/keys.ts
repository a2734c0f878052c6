import type { PinKey } from "../../../src/vault/crypto/quick-unlock.ts";
import type { GeneratedPassword } from "../../messages/generator.ts";
import type { Settings } from "../../messages/settings.ts";
import type { SyncProblem } from "../../messages/sync.ts";
import type { CardParts, ShownSection } from "../checkout/state.ts";
import { NEXT_STEP_MINUTES, type AwaitedChoice, type ChosenLogin, type SignIn } from "../filling/state.ts";
import type { AuthHistory, Running } from "../http-auth/sign-in.ts";
import type { Offer } from "../menu/state.ts";
import type { Denial, ReceivedSignal, Waiting } from "../passkeys/state.ts";
import {
  ERRAND_MINUTES,
  type PendingSave,
  type Redirects,
  type ShownPrompt,
  type StoredStep,
} from "../saving/state.ts";
import type { Sealed } from "./sealed.ts";
import { expiringList, perName, perTab, single } from "./values.ts";

/**
 * Every key of `storage.session`: state that outlives the worker but not the browser. It is never on disk, and
 * content scripts cannot read it. `clearedBy`, `minutes` and `perTab` say what clears a key sooner.
 */
export const SESSION_KEYS = {
  /** What a new worker needs to stay unlocked. `lockAt` is when the vault locks unless it is used; `null` is never. */
  unlocked: single<{ dataKey: string; lockAt: number | null }>("unlocked", {
    sealed: false,
    clearedBy: "locked",
  }),
  /** When the primary password was last typed to unlock the vault, to export it, and to open each guarded record. */
  passwordTyped: single<{
    unlockedAt?: number;
    exportedAt?: number;
    confirmed?: (readonly [id: string, time: number])[];
  }>("password-typed", {
    sealed: false,
    clearedBy: "locked",
  }),
  /** The data key, encrypted under the PIN. */
  pinKey: single<PinKey>("pin-key", { sealed: false, clearedBy: "lastWindowClosed" }),
  /** Replaces the public key, which an older vault lacks until its next unlock. That unlock seals this key. */
  interimKey: single<{ plain?: string; sealed?: Sealed<string> }>("interim-key", { sealed: true }),
  /** Settings name sites, so on disk they are encrypted. This copy keeps them in force while the vault is locked. */
  settings: single<Settings>("settings", { sealed: false }),
  hasRun: single<true>("has-run", { sealed: false }),
  storageLogRenewed: single<true>("storage-log-renewed", { sealed: false }),
  /** Until `quietUntil` the server asked for no requests. Only the user's own "Sync now" goes sooner. */
  syncFailure: single<{ problem: SyncProblem; failures: number; quietUntil: number }>("sync-trouble", {
    sealed: false,
  }),

  /** What an editor held, as its own JSON. */
  drafts: perName<Sealed<string>>("draft/", { sealed: true }),
  draftNames: single<string[]>("draft-names", { sealed: false }),
  /** Removed once the clipboard has been emptied, which a lock also does. */
  clipboardHoldsSecret: single<true>("clipboardHoldsSecret", { sealed: false }),
  /** Generated passwords that are not yet in the vault, because it is locked or a write failed. */
  unstoredPasswords: single<Sealed<GeneratedPassword>[]>("generated", { sealed: true }),

  /** A tab has one focus, so one menu. */
  menus: perTab<Offer>("menus", { sealed: true, minutes: 30 }),
  signIns: perTab<SignIn>("sign-ins", { sealed: false, minutes: 5 }),
  chosenLogins: perTab<ChosenLogin>("chosen-logins", { sealed: false, minutes: NEXT_STEP_MINUTES }),
  awaitingConfirmation: perTab<AwaitedChoice>("awaiting-confirmation", { sealed: false, minutes: 2 }),
  /** The documents where the user is choosing fields. No other may report a choice. */
  choosingFields: perTab<string[]>("choosing-fields", { sealed: false, minutes: 10 }),

  /** What was filled and sent in a tab: the evidence for its next offer. */
  errands: perTab<StoredStep[]>("errands", { sealed: true, minutes: ERRAND_MINUTES }),
  redirects: perTab<Redirects>("redirects", { sealed: false, minutes: 5 }),
  /** Oldest first. They outlast their tabs. */
  pendingSaves: single<PendingSave[]>("pending-saves", { sealed: true, clearedBy: "lastWindowClosed" }),
  prompts: perTab<ShownPrompt>("prompts", { sealed: false }),
  /** Private tabs where Keystile made a password. No history has it, so there alone saving is offered. */
  generatedInPrivate: perTab<true>("generated-in-private", { sealed: false, minutes: 60 }),
  /** Submitted passwords that were not the saved one. */
  passwordMisses: expiringList<{ site: string; time: number }>("password-misses", {
    sealed: false,
    minutes: 60,
  }),

  /** A card or an identity that was chosen in the menu, until the user confirms it in the popup. */
  awaitingWallet: perTab<ShownSection & { id: string }>("awaiting-wallet", { sealed: false, minutes: 2 }),
  cardParts: perTab<Sealed<CardParts>>("card-parts", { sealed: true, minutes: 10 }),

  /** Each is removed when it is answered or its document has gone, since its window must close too. */
  passkeyRequests: single<Waiting[]>("passkey-requests", { sealed: false }),
  /** What sites have signalled while the vault was locked. Unlocking applies and removes them. */
  passkeySignals: single<Sealed<ReceivedSignal>[]>("passkey-signals", { sealed: true }),
  /** The documents whose own header turns passkeys off. */
  passkeyDenials: perTab<Denial[]>("passkey-denials", { sealed: false }),
  /** How many unwanted windows a tab has opened, each within half a minute of the last. */
  unwantedPasskeyWindows: perTab<number>("passkey-windows", { sealed: false, minutes: 0.5 }),

  authSignIns: single<Running[]>("auth-sign-ins", { sealed: true }),
  authHistory: single<AuthHistory>("auth-memory", { sealed: false }),
};

import * as v from "valibot";
import type { LoginSummary } from "../../src/record/summary.ts";
import { APP, recordId, PASSIVE, defineRequest, text } from "./request.ts";

/**
 * - `asking`, `rejected`: the user's turn, at first or after the server refused a login.
 * - `checking`: the server's turn.
 * - `reload`: the answer waits for the page to ask again.
 * - `unconfirmed`: the server's answer does not tell whether a typed login is right, so the user is asked.
 * - `unsaved`: over, but the vault could not store the login.
 */
export type PromptStage = "asking" | "rejected" | "checking" | "reload" | "unconfirmed" | "unsaved";

export interface PromptView {
  origin: string;
  realm: string;
  isProxy: boolean;
  isPrivate: boolean;
  /** The other origin that sent the request, or `"null"` if it hides. */
  startedBy?: string;
  /** The password would cross a network without TLS. */
  isExposed: boolean;
  stage: PromptStage;
  isLocked: boolean;
  maySave: boolean;
  /** `auth.search` has something to find. */
  hasOtherLogins: boolean;
  logins: { login: LoginSummary; wasRejected: boolean }[];
}

const promptId = text(64);

const answer = v.union([
  v.object({ loginId: recordId }),
  v.object({ username: text(4096), password: text(4096), save: v.boolean() }),
]);

export type PromptAnswer = v.InferOutput<typeof answer>;

export const authRequests = {
  /** `null` once the prompt is over. */
  "auth.prompt": defineRequest<PromptView | null>()(APP, { promptId }, PASSIVE),
  "auth.answer": defineRequest()(APP, { promptId, answer }),
  /** Among the host's logins that are not saved for this challenge. `auth.answer` takes them too. */
  "auth.search": defineRequest<LoginSummary[]>()(APP, { promptId, query: text(1000) }),
  /** Saves the unconfirmed login. */
  "auth.confirm": defineRequest()(APP, { promptId }),
  "auth.decline": defineRequest()(APP, { promptId, useBrowser: v.boolean() }),
};

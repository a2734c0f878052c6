import type { SiteAnswer } from "../forms/answer.ts";
import type { Submission } from "../forms/submission.ts";

/** Keystile filled a saved login. */
export interface Filled {
  kind: "filled";
  origin: string;
  loginId: string;
  username: string;
}

/** A form was sent: with a password, or with only a name. */
export interface Sent extends Submission {
  kind: "sent";
  origin: string;
  /** Missing until the site has shown what it made of the password. */
  answer?: SiteAnswer;
}

export type Step = Filled | Sent;

/** A password that was sent, with what else happened in its tab. Steps are oldest first. */
export interface Errand {
  before: Step[];
  sent: Sent;
  after: Step[];
}

/** The password that the account has, if the site accepts the form. */
export const passwordOf = ({ newPassword, password }: Submission): string => newPassword || password;

import { KeystileError } from "../../../src/errors.ts";

const PROBLEMS = {
  OfferLapsed: "This offer is no longer open.",
  FormChanged: "The form changed after the menu opened, so nothing was filled.",
  NothingChosen: "Nothing was ticked, so nothing was stored.",
  SaveChanged: "The saved logins for this site changed while the prompt was open.",
};

export const offerError = (code: keyof typeof PROBLEMS): KeystileError =>
  new KeystileError(code, PROBLEMS[code]);

import { judgeLogin, type FormTarget } from "../../../src/login/match.ts";
import type { Login } from "../../../src/login/login.ts";
import { originParts } from "../../../src/url/display.ts";
import type { Comparison } from "../../messages/editing.ts";

export function compareWithPage(login: Login, target: FormTarget & { origin: string }): Comparison {
  const verdict = judgeLogin(login, target);
  const alsoHere = { ...login, alsoOn: [...(login.alsoOn ?? []), target.origin] };
  return {
    verdict,
    saved: originParts(login.origin),
    page: originParts(target.origin),
    alsoOnHelps: !verdict.match && judgeLogin(alsoHere, target).match !== null,
  };
}

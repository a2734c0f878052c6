import * as v from "valibot";
import type { Summary } from "../../src/record/summary.ts";
import type { Match, Refusal } from "../../src/login/match.ts";
import { checkoutRoles } from "./checkout.ts";
import type { SplitOrigins } from "./editing.ts";
import { saveChoice, type PromptView } from "./page.ts";
import { APP, recordId, PASSIVE, defineRequest, text } from "./request.ts";

export interface TabLogin {
  /** A login, or an account without a password. */
  login: Summary;
  /** `null` when the login is near the page but was refused. */
  match: Match | null;
  refusal?: Refusal;
  /** The frame that it was judged against, and where that frame's sign-in form submits, if it has one. */
  frameOrigin: string;
  action: string | null;
  /** Names that frame's document to `tab.fill`. */
  documentId: string;
  /** It would be the login's first use in a related site's frame, which the address bar does not show. */
  isNewFrame: boolean;
  /** It would be its first use on another site, which a downloaded list says shares accounts with its own. */
  isFirstLoan: boolean;
}

export interface TabContext {
  /** The top frame's origin; `null` on a page where Keystile cannot run. */
  origin: string | null;
  /** Where the page's best sign-in form submits, if it has one. */
  action: string | null;
  /** Matches, best first, then the refused. */
  logins: TabLogin[];
  /** The page's origin and those of its logins, cut up for showing. */
  origins: SplitOrigins;
  /** A login chosen in the in-page menu that waits for the user to confirm it here, with `tab.fill`. */
  awaitingConfirmation: TabLogin | null;
  /** The origins in this tab that the browser keeps Keystile from. */
  withheld: string[];
  /** The user has chosen this site's fields. */
  isTaught: boolean;
}

const tabId = v.pipe(v.number(), v.integer());

export const tabRequests = {
  "tab.context": defineRequest<TabContext>()(APP, { tabId }, PASSIVE),
  /**
   * With `documentId`, only that document is filled; with `shownMatch`, only if the login still matches as well.
   * `despiteAction` fills a login that was refused for its form action alone, once the user has been warned;
   * with `shownAction`, only while the form still submits where the warning said. `despiteSite` agrees to a
   * first use in that document of a login from a site that shares its accounts. With `shownRoles`, a card or an
   * identity fills no others.
   */
  "tab.fill": defineRequest<{ filled: boolean }>()(APP, {
    tabId,
    id: recordId,
    documentId: v.optional(text(64)),
    shownMatch: v.optional(v.picklist(["exact", "site"])),
    shownRoles: v.optional(checkoutRoles),
    despiteAction: v.optional(v.boolean()),
    despiteSite: v.optional(v.boolean()),
    shownAction: v.optional(v.nullable(text(2048))),
  }),
  /** Turns down the login that awaits confirmation. */
  "tab.decline": defineRequest()(APP, { tabId }),

  /** The related origins where the user has agreed to use a login. */
  "confirmations.list": defineRequest<string[]>()(APP, { id: recordId }, PASSIVE),
  "confirmations.remove": defineRequest()(APP, { id: recordId, origin: text(2048) }),

  /** The save that waits in a tab, for the popup: some pages cannot show the prompt. */
  "tab.saveOffer": defineRequest<(PromptView & { offer: string }) | null>()(APP, { tabId }, PASSIVE),
  /** All that wait in a tab, of which that is the first. */
  "tab.saveOffers": defineRequest<(PromptView & { offer: string })[]>()(APP, { tabId }, PASSIVE),
  "tab.save": defineRequest()(APP, { tabId, offer: text(64), ...saveChoice }),
  "tab.dismissSave": defineRequest()(APP, { tabId, offer: text(64), never: v.boolean() }),
};

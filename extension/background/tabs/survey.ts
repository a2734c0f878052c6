import type { CheckoutReport, CheckoutScope } from "../../messages/checkout.ts";
import type { Commands, FormReport } from "../../messages/page.ts";
import type { DocumentAddress, PageDocument } from "./documents.ts";
import { sendCommand } from "./page-scripts.ts";

export interface Surveyed {
  document: PageDocument;
  forms: FormReport[];
  checkout?: CheckoutReport;
}

/** A frame that is stuck, as behind an `alert`, must not hold up the others for long. */
const TIMEOUT_MS = { top: 10_000, frame: 3000 };

const waiting = new Map<string, (surveyed: Surveyed) => void>();

/** Has a document report, and waits for that. */
function awaitReport(
  address: DocumentAddress,
  order: (survey: string) => Promise<unknown>,
  timeoutMs = address.frameId ? TIMEOUT_MS.frame : TIMEOUT_MS.top,
): Promise<Surveyed | undefined> {
  const survey = crypto.randomUUID();
  return new Promise((resolve) => {
    const finish = (surveyed?: Surveyed) => {
      clearTimeout(timer);
      waiting.delete(survey);
      resolve(surveyed?.document.documentId === address.documentId ? surveyed : undefined);
    };
    const timer = setTimeout(finish, timeoutMs);
    waiting.set(survey, finish);
    void order(survey).then(() => finish());
  });
}

/** Asks a document for its sign-in forms as they are at this moment. */
export const surveyDocument = (
  address: DocumentAddress,
  scope: Omit<Parameters<Commands["survey"]>[0], "survey"> = {},
  timeoutMs?: number,
): Promise<Surveyed | undefined> =>
  awaitReport(address, (survey) => sendCommand(address, "survey", { ...scope, survey }), timeoutMs);

export const surveyCheckout = (
  address: DocumentAddress,
  scope: CheckoutScope,
): Promise<Surveyed | undefined> =>
  awaitReport(address, (survey) => sendCommand(address, "surveyCheckout", { ...scope, survey }));

export function receiveReport(survey: string, surveyed: Surveyed): void {
  waiting.get(survey)?.(surveyed);
}

import type { Commands, FormReport } from "../../messages/page.ts";
import type { DocumentAddress, PageDocument } from "./documents.ts";
import { tell } from "./page-scripts.ts";

export interface Surveyed {
  document: PageDocument;
  forms: FormReport[];
}

/** A frame that is stuck, as behind an `alert`, must not hold up the others for long. */
const PATIENCE_MS = { top: 10_000, frame: 3000 };

const waiting = new Map<string, (surveyed: Surveyed) => void>();

/** Asks a document for its forms as they are at this moment. */
export function surveyDocument(
  address: DocumentAddress,
  scope: Omit<Parameters<Commands["survey"]>[0], "survey"> = {},
  patience = address.frameId ? PATIENCE_MS.frame : PATIENCE_MS.top,
): Promise<Surveyed | undefined> {
  const survey = crypto.randomUUID();
  return new Promise((resolve) => {
    const finish = (surveyed?: Surveyed) => {
      clearTimeout(timer);
      waiting.delete(survey);
      resolve(surveyed?.document.documentId === address.documentId ? surveyed : undefined);
    };
    const timer = setTimeout(finish, patience);
    waiting.set(survey, finish);
    void tell(address, "survey", { ...scope, survey }).then(() => finish());
  });
}

export function receiveReport(survey: string, surveyed: Surveyed): void {
  waiting.get(survey)?.(surveyed);
}

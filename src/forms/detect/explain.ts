import * as QUESTIONS from "../signals/weights.ts";
import type { DetectedForm, DetectOptions } from "../types.ts";
import type { Scan } from "./field.ts";
import { detectForms } from "./index.ts";

/** One question asked about a field or a form's container. A total above zero means yes. */
export interface Weighing {
  element: Element;
  /** The name of a table in `signals/weights.ts`. */
  question: string;
  signals: [signal: string, weight: number][];
  total: number;
}

/** Detects forms as `detectForms` does, and lists the signals and weights behind every verdict. */
export function explainForms(
  root: Document | Element,
  options?: DetectOptions,
): { forms: DetectedForm[]; weighings: Weighing[] } {
  const weighings: Weighing[] = [];
  const scan: Scan = {
    ...options,
    listener(element, signals, signal, weight) {
      const question = Object.entries(QUESTIONS).find(([, table]) => table === signals)?.[0] ?? "";
      if (signal === "bias") weighings.push({ element, question, signals: [], total: 0 });
      const weighing = weighings.at(-1);
      if (!weighing) return;
      weighing.signals.push([signal, weight]);
      weighing.total += weight;
    },
  };
  return { forms: detectForms(root, scan), weighings };
}

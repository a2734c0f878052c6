// Runs in the page, bundled with the detector.
import { explainForms } from "../../src/forms/detect/explain.ts";
import { bestSignInForm, detectForms, roleOf } from "../../src/forms/detect/index.ts";

const allInputs = () => [...document.querySelectorAll("input")];

function timed(): number {
  const start = performance.now();
  detectForms(document);
  return performance.now() - start;
}

export function measure() {
  // Layout is the page's own cost, and is done by the time a person can focus a field.
  document.documentElement.getBoundingClientRect();
  const firstMs = timed();
  const repeatMs = [timed(), timed(), timed()].sort((a, b) => a - b)[1] ?? 0;
  const inputs = allInputs();
  const forms = detectForms(document);
  const best = bestSignInForm(detectForms(document, { hints: { hasLogin: true } }));
  // With no scripts, a dummy never gives way, so it is never filled.
  const password = best?.hasDummyPassword ? null : best?.currentPassword;
  const indexOf = (input?: HTMLInputElement | null) => (input ? [inputs.indexOf(input)] : []);
  return {
    firstMs,
    repeatMs,
    filled: { username: indexOf(best?.username), password: indexOf(password) },
    roles: inputs.map(
      (input) => forms.map((form) => roleOf(form, input)).find((role) => role !== "other") ?? "other",
    ),
  };
}

export function explain(): string[] {
  const inputs: Element[] = allInputs();
  const nameOf = (element: Element) =>
    inputs.includes(element)
      ? `input ${inputs.indexOf(element)}`
      : `${element.localName} at input ${inputs.findIndex((input) => element.contains(input))}`;
  const { forms, weighings } = explainForms(document);
  return [
    ...weighings
      .filter(({ signals }) => signals.length > 1)
      .map(({ element, question, total, signals }) => {
        const terms = signals.map(([signal, weight]) => `${signal} ${weight}`).join(", ");
        return `${nameOf(element)}: ${question}? ${total} (${terms})`;
      }),
    ...forms.map((form) => `${nameOf(form.container)} is ${form.kind}`),
  ];
}

// Runs in the page, bundled with the detector. Fields are reported by their `data-is` attribute, which the
// detector does not read.
import { explainForms } from "../../src/forms/detect/explain.ts";
import { bestSignInForm, detectFormAt, detectForms, roleOf } from "../../src/forms/detect/index.ts";
import { markField } from "../../src/forms/detect/mark.ts";
import { collectInputs } from "../../src/forms/detect/tree.ts";
import { fillForm } from "../../src/forms/fill.ts";
import { readOtherFields } from "../../src/forms/other-fields.ts";
import { readSurroundings } from "../../src/forms/surroundings.ts";
import type { NamedValue, DetectedForm, DetectOptions, Hints } from "../../src/forms/types.ts";

const closedRoots = new WeakMap<Element, ShadowRoot>();
const options: DetectOptions = {
  shadowRootOf: (element: Element) => closedRoots.get(element) ?? null,
  wasPassword: (input: HTMLInputElement) => input.hasAttribute("data-was-password"),
};

/** Turns `<template shadow="open|closed">` into a shadow root, and acts on `data-open` and `data-focus`. */
function activate(root: ParentNode) {
  for (const template of root.querySelectorAll<HTMLTemplateElement>("template[shadow]")) {
    const host = template.parentElement as Element;
    const shadow = host.attachShadow({ mode: template.getAttribute("shadow") as ShadowRootMode });
    closedRoots.set(host, shadow);
    shadow.append(template.content);
    template.remove();
    activate(shadow);
  }
  root.querySelector<HTMLDialogElement>("dialog[data-open]")?.showModal();
  root.querySelector<HTMLElement>("[popover][data-open]")?.showPopover();
  root.querySelector<HTMLElement>("[data-focus]")?.focus();
}

export function show(html: string, hints?: Hints) {
  options.hints = hints;
  document.body.innerHTML = html;
  activate(document.body);
}

const inputs = () => collectInputs(document, options);
const nameOf = (element: HTMLElement | null) => element && (element.dataset.is ?? "?");

/** Such as `sign-in: username=a current-password=b`. */
function summarise(form: DetectedForm | null) {
  if (!form) return null;
  const listed = [form.username, form.currentPassword, ...form.newPasswords, ...form.codeFields].filter(
    (input) => input !== null,
  );
  return `${form.kind}: ${listed.map((input) => `${roleOf(form, input)}=${nameOf(input)}`).join(" ")}`;
}

/** The page's forms, and any listed field from which `detectFormAt` sees something else. */
export function forms() {
  return detectForms(document, options).flatMap((form) => {
    const disagreements = inputs()
      .filter((input) => roleOf(form, input) !== "other")
      .map((input) => summarise(detectFormAt(input, options)))
      .filter((summary) => summary !== summarise(form));
    return [summarise(form), ...disagreements.map((summary) => `but on focus ${summary}`)];
  });
}

export const formsOnFocus = () => inputs().flatMap((input) => summarise(detectFormAt(input, options)) ?? []);
export const best = () => summarise(bestSignInForm(detectForms(document, options), options));
export const submitters = () => detectForms(document, options).map((form) => nameOf(form.submitter));

/** The mark of each field, as if a person had pointed at it. */
export const marks = () =>
  Object.fromEntries(inputs().map((input) => [nameOf(input), markField(input, options)]));

const signInForm = () => bestSignInForm(detectForms(document, options), options) as DetectedForm;

/** What would be saved besides the username and password, if each value had been typed. */
export const otherValues = () => readOtherFields(signInForm(), (input) => input.value, options);

export const surroundings = () => readSurroundings(signInForm(), options);

/** Fills a login's own fields, and gives what every control then holds. */
export function fillOthers(fields: NamedValue[]) {
  fillForm(signInForm(), { fields }, { ...options, action: null, onWrite: () => undefined });
  return [...document.querySelectorAll<HTMLInputElement>("input,select")].map(({ value }) => value);
}

export const weighings = () =>
  explainForms(document, options).weighings.map(({ question, signals, total }) => ({
    question,
    signals,
    total,
  }));

/** How many fields had their layout read, and whether the page changed, in a search and on focus. */
export function work() {
  const measured = new Set<Element>();
  const measure = Element.prototype.getBoundingClientRect;
  Element.prototype.getBoundingClientRect = function () {
    measured.add(this);
    return measure.call(this);
  };
  const observer = new MutationObserver(() => undefined);
  observer.observe(document, { subtree: true, attributes: true, childList: true, characterData: true });
  const kinds = detectForms(document, options).map((form) => form.kind);
  detectFormAt(inputs()[5000] as HTMLInputElement, options);
  Element.prototype.getBoundingClientRect = measure;
  const changes = observer.takeRecords().length;
  observer.disconnect();
  return { kinds, measured: measured.size, changes };
}

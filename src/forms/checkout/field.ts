import { attributesOf, ownText, textBeside, textOf } from "../detect/text.ts";
import { ancestorsOf, hostOf, isElement, labelElementsOf, matches } from "../detect/tree.ts";
import { SKIP, STOP, walkInside, type Visitor } from "../detect/tree.ts";
import { isRendered } from "../detect/visibility.ts";
import type { DetectOptions } from "../types.ts";
import type { Control, Field } from "./roles.ts";
import { ideasIn } from "./words.ts";

const FILLABLE_TYPE = /^(text|email|tel|number|search|password|month|select-one|textarea)$/;
const DIAL_CODE = /^(?:.{0,40}[\s(])?\+ ?(\d{1,4})\)?$/;
/** How far above a control its box may start, and how many nodes the box may have. */
const BOX = { depth: 7, nodes: 80 };
const MAX_TEXT = 120;
const MAX_OPTIONS = 1000;

export const isControl = (node: Node): node is Control =>
  /^(input|select|textarea)$/.test((node as Element).localName) && FILLABLE_TYPE.test((node as Control).type);

export const tokensOf = (control: Control): string[] =>
  attributesOf(control, "autocomplete").toLowerCase().split(/\s+/);

const firstWorded = (texts: (string | null | undefined)[]): string =>
  texts.find((text) => /\p{L}/u.test(text ?? ""))?.slice(0, MAX_TEXT) ?? "";

/** A label that the page has tied to nothing, as it must where a widget draws the field. */
const isLooseLabel = (element: Element) => element instanceof HTMLLabelElement && !element.control;

/** The texts in each ancestor that holds no other field: a label first, and then the innermost first. */
function textsAround(control: Control, options: DetectOptions): string[] {
  const texts = new Set<string>();
  let label = "";
  for (const box of ancestorsOf(control, options).slice(0, BOX.depth)) {
    const inBox: string[] = [];
    const labels: string[] = [];
    const visit: Visitor = (node) => {
      if (!isElement(node)) return void inBox.push(ownText(node));
      if (node === control || !isRendered(node)) return SKIP;
      if (matches(node, "h1,h2,h3") || (isControl(node) && !matches(node, ":disabled,[readonly]")))
        return STOP;
      if (isLooseLabel(node)) labels.push(textOf(node, options));
      // A flag that stands for a dial code names it in its title.
      const shown = isControl(node) ? node.value : (node.getAttribute("title") ?? "");
      if (DIAL_CODE.test(shown)) inBox.push(shown.slice(shown.lastIndexOf("+")));
      return undefined;
    };
    if (walkInside(box, { limit: BOX.nodes }, visit, options)) break;
    for (const text of inBox) texts.add(text);
    label ||= labels.find((text) => ideasIn(text).length > 0) ?? "";
  }
  return [label, ...texts];
}

function optionsOf(control: Control): Field["options"] {
  if (!(control instanceof HTMLSelectElement)) return [];
  const open = [...control.options].slice(0, MAX_OPTIONS).filter(({ disabled }) => !disabled);
  return open.map(({ text, value }) => ({ text, value }));
}

export function describeField(control: Control, options: DetectOptions): Field {
  const label = firstWorded([
    ...labelElementsOf(control as HTMLInputElement).map((element) => textOf(element, options)),
    control.getAttribute("aria-label"),
    // A component keeps on its host the attributes that a page would put on the input.
    hostOf(control)?.getAttribute("label"),
  ]);
  const around = textsAround(control, options);
  return {
    type: control.type,
    tokens: tokensOf(control),
    label,
    placeholder: attributesOf(control, "placeholder").trim() || control.title.slice(0, MAX_TEXT),
    textAround: label ? "" : firstWorded(around),
    textBefore: label ? "" : firstWorded([textBeside(control, true, options)]),
    names: ["name", "id", "formcontrolname", "data-testid"].map((name) => attributesOf(control, name)),
    maxLength: "maxLength" in control && control.maxLength > 0 ? control.maxLength : Infinity,
    pattern: control.getAttribute("pattern") ?? "",
    options: optionsOf(control),
    dialCodeBeside: around.map((text) => DIAL_CODE.exec(text)?.[1]).find(Boolean) ?? "",
    language: control.closest("[lang]")?.getAttribute("lang") ?? document.documentElement.lang,
  };
}

import type { FormPlace } from "../signals/weights.ts";
import type { Scan } from "./field.ts";
import type { Group } from "./group.ts";
import { attributesOf, captionOf, labelOf, ownText, textOf } from "./text.ts";
import { ancestorsOf, isElement, isInput, SKIP, STOP, walkInside, walkOutwards } from "./tree.ts";
import { isRendered } from "./visibility.ts";
import { phrase, type Phrase } from "./weigh.ts";

const HEADING = "h1,h2,h3,h4,h5,legend,[role=heading],[aria-selected=true],[class*=itle],[class*=eading]";

export interface Context {
  words: Record<FormPlace, Phrase>;
  textArea: boolean;
  hiddenPassword: boolean;
}

/** The nearest heading above a field, unless another form comes first. */
function headingAbove(input: Element, scan: Scan): string {
  let heading = "";
  walkOutwards(
    input,
    ancestorsOf(input, scan),
    { limit: 150, backwards: true },
    (node) => {
      if (!isElement(node) || node.localName === "slot") return undefined;
      if (!isRendered(node) || node.localName === "label") return SKIP;
      if (node.localName === "form") return STOP;
      if (node.matches(HEADING)) heading = textOf(node, scan).slice(0, 100);
      return heading ? STOP : undefined;
    },
    scan,
  );
  return heading;
}

/** Reads what surrounds a group's fields. */
export function readContext({ container, submitter, inputs }: Group, scan: Scan): Context {
  let links = "";
  let choices = "";
  let text = "";
  let textArea = false;
  let hiddenPassword = false;
  walkInside(
    container,
    { limit: 500 },
    (node) => {
      if (!isElement(node)) text += ` ${ownText(node)}`;
      else if (node === submitter) return SKIP;
      else if (isInput(node) && node.type === "checkbox") choices += ` ${node.name} ${labelOf(node, scan)}`;
      else if (isInput(node)) hiddenPassword ||= node.type === "password";
      else if (node.localName === "textarea") textArea ||= isRendered(node);
      else if (node.matches("a,button")) {
        if (isRendered(node)) links += ` ${captionOf(node, scan)}`;
        return SKIP;
      }
      return undefined;
    },
    scan,
  );
  const page = container.ownerDocument;
  const action = container.getAttribute("action")?.replace(/^.*?\/\/[^/]*|\?.*/g, "");
  return {
    textArea,
    hiddenPassword,
    words: {
      button: phrase(submitter && captionOf(submitter, scan)),
      buttonName: phrase(submitter && attributesOf(submitter, "name id class src")),
      form: phrase(attributesOf(container, "id name class aria-label"), action),
      heading: phrase(headingAbove(inputs[0] ?? container, scan)),
      links: phrase(links),
      choices: phrase(choices),
      text: phrase(text),
      page: phrase(String(page.title), page.location?.pathname),
    },
  };
}

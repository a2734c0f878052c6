import type { FormSource } from "../signals/weights.ts";
import { BUTTON, buttonRank, LINK } from "./button.ts";
import type { Scan } from "./field.ts";
import type { Group } from "./group.ts";
import { attributesOf, captionOf, labelOf, ownText, textOf } from "./text.ts";
import { ancestorsOf, isElement, isInput, SKIP, STOP, walkInside, walkOutwards, matches } from "./tree.ts";
import { isRendered } from "./visibility.ts";
import { mentions, phrase, type Phrase } from "./weigh.ts";

const HEADING = "h1,h2,h3,h4,h5,legend,[role=heading],[aria-selected=true],[class*=itle],[class*=eading]";

export interface Context {
  words: Record<FormSource, Phrase>;
  /** The words on the other buttons that send the form as surely as its own does. */
  rivals: Phrase;
  textArea: boolean;
  /** There is a list to choose a user from. */
  picksUser: boolean;
  /** The heading and the form's text, as they are written. */
  heading: string;
  text: string;
}

/** "Create an account" in large type above a sign-in leads away from it. */
function isOnlyLink(element: Element, scan: Scan): boolean {
  const link = matches(element, LINK) ? element : element.querySelector(LINK);
  return !!link && !matches(element, "[aria-selected=true]") && textOf(link, scan) === textOf(element, scan);
}

/** The nearest heading above a field, unless another form comes first. */
export function headingAbove(input: Element, scan: Scan): string {
  let heading = "";
  walkOutwards(
    input,
    ancestorsOf(input, scan),
    { limit: 150, backwards: true },
    (node) => {
      if (!isElement(node)) return undefined;
      if (!isRendered(node) || node.localName === "label") return SKIP;
      if (node.localName === "form") return STOP;
      if (matches(node, HEADING) && !isOnlyLink(node, scan)) heading = textOf(node, scan).slice(0, 100);
      return heading ? STOP : undefined;
    },
    scan,
  );
  return heading;
}

/** Reads what surrounds a group's fields. */
export function readContext({ container, form, submitter, inputs }: Group, scan: Scan): Context {
  let links = "";
  let rivals = "";
  let choices = "";
  let text = "";
  let footer: string | undefined;
  let textArea = false;
  let picksUser = false;
  const isRival = (element: Element) =>
    !!submitter && matches(element, BUTTON) && buttonRank(element, scan) >= buttonRank(submitter, scan);

  walkInside(
    container,
    { limit: 500 },
    (node) => {
      if (node === submitter) {
        footer = "";
        return SKIP;
      }
      if (isElement(node) && isRival(node)) rivals += ` ${captionOf(node, scan)}`;
      if (!isElement(node)) {
        if (footer === undefined) text += ` ${ownText(node)}`;
        else footer += ` ${ownText(node)}`;
      } else if (isInput(node) && node.type === "checkbox") choices += ` ${node.name} ${labelOf(node, scan)}`;
      else if (node.localName === "textarea")
        textArea ||= isRendered(node) && !mentions(phrase(attributesOf(node, "name id")), "captcha");
      else if (node.localName === "select")
        picksUser ||= mentions(phrase(attributesOf(node, "name id")), "username");
      else if (matches(node, "a,button")) {
        if (isRendered(node)) links += ` ${captionOf(node, scan)}`;
        return SKIP;
      }
      return undefined;
    },
    scan,
  );

  const button = phrase(submitter && captionOf(submitter, scan));
  const action = form?.getAttribute("action")?.replace(/^.*?\/\/[^/]*|\?.*/g, "");
  const heading = headingAbove(inputs[0] ?? container, scan);
  return {
    rivals: phrase(rivals),
    textArea,
    picksUser,
    heading,
    text,
    words: {
      button,
      linkAsButton: submitter && !matches(submitter, BUTTON) ? button : phrase(),
      buttonName: phrase(submitter && attributesOf(submitter, "name id class src data-testid")),
      form: phrase(attributesOf(form ?? container, "id name class aria-label data-testid"), action),
      footer: phrase(footer),
      heading: phrase(heading),
      links: phrase(links),
      choices: phrase(choices),
      text: phrase(text),
      page: phrase(String(document.title), location.pathname),
    },
  };
}

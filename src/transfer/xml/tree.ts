import { SaxesParser } from "saxes";
import { ImportError } from "../errors.ts";
import { LIMITS } from "../limits.ts";

export interface XmlElement {
  name: string;
  attributes: Record<string, string>;
  text: string;
  children: XmlElement[];
  parent: XmlElement | undefined;
}

export const childOf = (element: XmlElement | undefined, name: string): XmlElement | undefined =>
  element?.children.find((child) => child.name === name);

export const childrenOf = (element: XmlElement | undefined, name: string): XmlElement[] =>
  element?.children.filter((child) => child.name === name) ?? [];

export const textIn = (element: XmlElement | undefined, name: string): string =>
  childOf(element, name)?.text ?? "";

/**
 * Parses XML and returns its root. `consume` sees each element as it closes; one that it returns true for
 * is left out of the tree, so that a large file is never in memory as a whole. Entities are never expanded.
 */
export function parseXml(
  chunks: Iterable<string>,
  consume?: (element: XmlElement) => boolean,
): XmlElement | undefined {
  const parser = new SaxesParser({ position: false, xmlns: false } as const);
  const open: XmlElement[] = [];
  let root: XmlElement | undefined;
  const addText = (text: string) => {
    const element = open.at(-1);
    if (element) element.text += text;
  };

  parser.on("error", () => {
    throw new ImportError("InvalidXml");
  });
  parser.on("opentag", ({ name, attributes }) => {
    const depth = open.push({ name, attributes, text: "", children: [], parent: open.at(-1) });
    if (depth > LIMITS.xmlDepth) throw new ImportError("InvalidXml");
  });
  parser.on("text", addText);
  parser.on("cdata", addText);
  parser.on("closetag", () => {
    root = open.pop();
    if (root && !consume?.(root)) root.parent?.children.push(root);
  });
  for (const chunk of chunks) parser.write(chunk);
  parser.close();
  return root;
}

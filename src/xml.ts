import { SaxesParser } from "saxes";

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

export interface XmlOptions {
  maxDepth: number;
  /** The error to throw for each fault. */
  refusal: (fault: "malformed" | "tooDeep") => Error;
  /** Sees each element as it closes. Returning true drops it, so that a large file is never in memory as a whole. */
  consume?: (element: XmlElement) => boolean;
}

/** Parses XML and returns its root. Entities are never expanded. */
export function parseXml(
  chunks: Iterable<string>,
  { maxDepth, refusal, consume }: XmlOptions,
): XmlElement | undefined {
  const parser = new SaxesParser({ position: false, xmlns: false } as const);
  const open: XmlElement[] = [];
  let root: XmlElement | undefined;
  const addText = (text: string) => {
    const element = open.at(-1);
    if (element) element.text += text;
  };

  parser.on("error", () => {
    throw refusal("malformed");
  });
  parser.on("opentag", ({ name, attributes }) => {
    const depth = open.push({ name, attributes, text: "", children: [], parent: open.at(-1) });
    if (depth > maxDepth) throw refusal("tooDeep");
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

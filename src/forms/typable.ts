export const isTypable = (node: Node): node is HTMLInputElement =>
  (node as Element).localName === "input" &&
  /^(text|password|email|tel|number|search)$/.test((node as HTMLInputElement).type);

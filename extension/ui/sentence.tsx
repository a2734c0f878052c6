import type { ComponentChild } from "preact";
import { t, type TextName } from "../platform/text.ts";

const MARK = "\uE000";

/** A message whose `$1`, `$2`… are elements, in whatever order the language puts them. */
export function Sentence({ name, parts }: { name: TextName; parts: ComponentChild[] }) {
  const pieces = t(name, ...parts.map((_, index) => `${MARK}${index}${MARK}`)).split(MARK);
  return <>{pieces.map((piece, position) => (position % 2 ? parts[Number(piece)] : piece))}</>;
}

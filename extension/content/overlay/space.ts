import type { Box } from "../../messages/page.ts";

/** An overlay's shadow reaches this far, and a browser counts a shadow as covering what it falls on. */
const SHADOW = 36;

let menuBox: Box | undefined;

/** Says where the menu and its field are. The prompt, which could be anywhere, keeps out of their way. */
export function reserveForMenu(box: Box | undefined): void {
  menuBox = box;
}

export function isClearOfMenu({ x, y, width, height }: Box): boolean {
  if (!menuBox) return true;
  const isBeside = x + width + SHADOW <= menuBox.x || menuBox.x + menuBox.width + SHADOW <= x;
  const isAboveOrBelow = y + height + SHADOW <= menuBox.y || menuBox.y + menuBox.height + SHADOW <= y;
  return isBeside || isAboveOrBelow;
}

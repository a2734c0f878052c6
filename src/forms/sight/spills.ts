import { ancestorsOf, matches } from "../detect/tree.ts";
import type { DetectOptions } from "../types.ts";
import { alphaOf } from "./colour.ts";
import type { Point } from "./layers.ts";
import { densityOf, opacityOf, wideShadowsOf, WIDEST_LINE } from "./paint.ts";

/** Paint that no hit test finds: a wide shadow or outline, or a popover's backdrop. It is taken to lie on top. */
export interface Spill {
  density: number;
  covers: (point: Point, field: Element) => boolean;
}

function isWithin(element: Element, { x, y }: Point, margin = 0): boolean {
  const { left, right, top, bottom } = element.getBoundingClientRect();
  return x >= left - margin && x <= right + margin && y >= top - margin && y <= bottom + margin;
}

export function spillsOf(element: Element, options: DetectOptions): Spill[] {
  const style = getComputedStyle(element);
  const spills: Spill[] = [];
  const add = (colour: string, reaches: (point: Point) => boolean) => {
    const clips = ancestorsOf(element, options).filter(
      (one) => !matches(one, "html,body") && getComputedStyle(one).overflow !== "visible",
    );
    spills.push({
      density: alphaOf(colour) * opacityOf(element, options),
      covers: (point) => reaches(point) && clips.every((clip) => isWithin(clip, point)),
    });
  };

  // A clipped shadow is how pages stretch a band of colour across the window.
  for (const { colour, x, y, spread, isInset } of wideShadowsOf(style)) {
    if (isInset || style.clipPath !== "none") continue;
    add(colour, (at) => !isWithin(element, at) && isWithin(element, { x: at.x - x, y: at.y - y }, spread));
  }
  if (style.outlineStyle !== "none" && parseFloat(style.outlineWidth) > WIDEST_LINE) {
    const [offset, width] = [parseFloat(style.outlineOffset), parseFloat(style.outlineWidth)];
    add(style.outlineColor, (at) => !isWithin(element, at, offset) && isWithin(element, at, offset + width));
  }
  if (matches(element, ":popover-open")) {
    spills.push({
      density: densityOf(getComputedStyle(element, "::backdrop")),
      covers: (_point, field) => !ancestorsOf(field, options).includes(element),
    });
  }
  return spills;
}

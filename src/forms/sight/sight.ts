// The rule for where a card or an address may be written: a field is in sight when the browser finds it at enough of its
// own points, and enough contrast is left there after all that is applied to it or drawn over it.
import { ancestorsOf, type Control } from "../detect/tree.ts";
import { labelsInPlaceOf } from "../detect/visibility.ts";
import type { DetectOptions } from "../types.ts";
import { allElements, layersAt, withAllHittable, type Point } from "./layers.ts";
import { backdropsOf, contrastAgainst, generatedDensityOf, opacityOf, ownDensityOf } from "./paint.ts";
import { whileScrolledTo } from "./scrolling.ts";
import { spillsOf, type Spill } from "./spills.ts";

/** In CSS pixels. */
const MIN_SIZE = 10;
/** Of black on white. */
const MIN_CONTRAST = 0.15;
const COLUMNS = [0.1, 0.3, 0.5, 0.7, 0.9];
const ROWS = [0.15, 0.5, 0.85];
/** More than one row. A label and an icon may lie on the rest. */
const POINTS_NEEDED = 6;

export interface Box extends Point {
  width: number;
  height: number;
}

/** Each gives where in the window the thing can be seen, after scrolling if need be, or `null`. */
export interface Sight {
  ofField: (field: Element) => Box | null;
  /** `part` is in the frame's own coordinates. */
  ofFramePart: (frame: HTMLIFrameElement, part: Box) => Box | null;
}

function showsAt(element: Element, box: Box, spills: Spill[], options: DetectOptions): boolean {
  if (box.width < MIN_SIZE || box.height < MIN_SIZE) return false;
  const path = [element, ...ancestorsOf(element, options)];
  // An ancestor is in front only with what it generates, unless the field has been sunk beneath it.
  const sunkAt = path.findIndex((one) => Number(getComputedStyle(one).zIndex) < 0);
  const beneath = sunkAt < 0 ? path : path.slice(0, sunkAt + 1);
  const densityOfCover = (cover: Element) =>
    opacityOf(cover, options) *
    Math.max(beneath.includes(cover) ? 0 : ownDensityOf(cover), generatedDensityOf(cover));

  let contrast: number | undefined;
  let clearPoints = 0;
  for (const row of ROWS) {
    for (const column of COLUMNS) {
      const point = { x: box.x + box.width * column, y: box.y + box.height * row };
      const layers = layersAt(element, point, options);
      if (!layers) continue;
      contrast ??= contrastAgainst(element, backdropsOf(layers.behind), options);
      const densities = [
        ...[...new Set(layers.inFront)].map(densityOfCover),
        ...spills.filter(({ covers }) => covers(point, element)).map(({ density }) => density),
      ];
      if (densities.reduce((left, density) => left * (1 - density), contrast) >= MIN_CONTRAST)
        clearPoints += 1;
      if (clearPoints === POINTS_NEEDED) return true;
    }
  }
  return false;
}

function placeInFrame(frame: HTMLIFrameElement, part: Box): DOMRect {
  const { x, y, width, height } = frame.getBoundingClientRect();
  const { paddingLeft, paddingTop } = getComputedStyle(frame);
  const [scaleX, scaleY] = [width / (frame.offsetWidth || 1), height / (frame.offsetHeight || 1)];
  return new DOMRect(
    x + (frame.clientLeft + parseFloat(paddingLeft) + part.x) * scaleX,
    y + (frame.clientTop + parseFloat(paddingTop) + part.y) * scaleY,
    part.width * scaleX,
    part.height * scaleY,
  );
}

/** Looks at the page as it is now. This reads every element's style, so ask all that is needed in one call. */
export function withSight<T>(options: DetectOptions, ask: (sight: Sight) => T): T {
  const elements = allElements(options).filter((element) => element.checkVisibility());
  const spills = elements.flatMap((element) => spillsOf(element, options));

  function find(element: Element, place = () => element.getBoundingClientRect()): Box | null {
    const look = () => {
      const { x, y, width, height } = place();
      const box = { x, y, width, height };
      return showsAt(element, box, spills, options) ? box : null;
    };
    return look() ?? whileScrolledTo(element, place, options, look);
  }

  return withAllHittable(elements, () =>
    ask({
      ofField: (field) =>
        find(field) ??
        labelsInPlaceOf(field as Control, options).reduce<Box | null>(
          (box, label) => box ?? find(label),
          null,
        ),
      ofFramePart: (frame, part) => find(frame, () => placeInFrame(frame, part)),
    }),
  );
}

import { ancestorsOf, matches } from "../detect/tree.ts";
import type { DetectOptions } from "../types.ts";
import { alphaOf, BLACK, contrastOf, drawn, over, WHITE, type Colour } from "./colour.ts";

/** In CSS pixels. A border, an outline or a shadow that is wider can hide something. */
export const WIDEST_LINE = 6;
const MIN_FONT_SIZE = 6;
const SIDES = ["top", "right", "bottom", "left"];
/** These draw what no style tells of. */
const PICTURES = "img,video,canvas,iframe,object,embed,progress,meter,input[type=image],svg *";
const SHADOW = /([\w-]+\([^)]*\)) (\S+)px (\S+)px \S+px (\S+)px( inset)?/g;

export interface Shadow {
  colour: string;
  x: number;
  y: number;
  spread: number;
  isInset: boolean;
}

export const wideShadowsOf = ({ boxShadow }: CSSStyleDeclaration): Shadow[] =>
  [...boxShadow.matchAll(SHADOW)]
    .map(([, colour = "", x, y, spread, inset]) => ({
      colour,
      x: Number(x),
      y: Number(y),
      spread: Number(spread),
      isInset: !!inset,
    }))
    .filter(({ x, y, spread }) => Math.max(Math.abs(x), Math.abs(y)) + spread > WIDEST_LINE);

const borderColours = (style: CSSStyleDeclaration, widerThan: number) =>
  SIDES.filter((side) => parseFloat(style.getPropertyValue(`border-${side}-width`)) > widerThan).map((side) =>
    style.getPropertyValue(`border-${side}-color`),
  );

const stylesFrom = (element: Element, options: DetectOptions) =>
  [element, ...ancestorsOf(element, options)].map((one) => getComputedStyle(one));

export const opacityOf = (element: Element, options: DetectOptions): number =>
  stylesFrom(element, options).reduce((product, { opacity }) => product * Number(opacity), 1);

const hasPicture = ({ backgroundImage, borderImageSource, backdropFilter, content }: CSSStyleDeclaration) =>
  [backgroundImage, borderImageSource, backdropFilter].some((value) => value !== "none") ||
  /(url|gradient|image-set)\(/.test(content);

/** How much a box hides of what is behind it, from 0 to 1. Whatever is not a plain colour counts as opaque. */
export function densityOf(style: CSSStyleDeclaration): number {
  if (hasPicture(style)) return 1;
  const insets = wideShadowsOf(style).flatMap(({ colour, isInset }) => (isInset ? colour : []));
  return Math.max(...[style.backgroundColor, ...borderColours(style, WIDEST_LINE), ...insets].map(alphaOf));
}

/** The browser reports a hit on `::before` or `::after` as one on their element. */
export function generatedDensityOf(element: Element): number {
  const generated = ["::before", "::after"]
    .map((name) => getComputedStyle(element, name))
    .filter(({ content, display }) => content !== "none" && display !== "none");
  return Math.max(0, ...generated.map((style) => densityOf(style) * Number(style.opacity)));
}

export const ownDensityOf = (element: Element): number =>
  matches(element, PICTURES) ? 1 : densityOf(getComputedStyle(element));

/** The colour behind a field, given what lies there, nearest first. Where it cannot be told, both black and white. */
export function backdropsOf(behind: Element[]): Colour[] {
  const nearest = [...behind, document.body].find(
    (element) => element && Math.max(ownDensityOf(element), generatedDensityOf(element)) > 0.5,
  );
  if (!nearest) {
    const isPlainPage =
      window === top && !getComputedStyle(document.documentElement).colorScheme.includes("dark");
    return isPlainPage ? [WHITE] : [WHITE, BLACK];
  }
  const style = getComputedStyle(nearest);
  const colour = drawn(style.backgroundColor);
  const isPlain = colour[3] === 1 && !hasPicture(style) && generatedDensityOf(nearest) === 0;
  return isPlain ? [colour] : [WHITE, BLACK];
}

/** The pairs of colours by which an element can be made out: its text, its face and its border, each on its ground. */
function edgesOf(element: Element, backdrop: Colour): [Colour, Colour][] {
  // What a frame holds is judged by the frame itself.
  if (element.localName === "iframe") return [[BLACK, WHITE]];
  const style = getComputedStyle(element);
  const face = over(drawn(style.backgroundColor), backdrop);
  const isLegible =
    parseFloat(style.fontSize) >= MIN_FONT_SIZE &&
    Math.abs(parseFloat(style.textIndent)) < element.getBoundingClientRect().width;
  const text = isLegible ? over(drawn(style.webkitTextFillColor), face) : face;
  const borders = borderColours(style, 0).map((colour) => over(drawn(colour), face));
  return [[text, face], ...[face, ...borders].map((colour): [Colour, Colour] => [colour, backdrop])];
}

/** What these do to a field cannot be measured, so it cannot be said to show. */
const isUnmeasurable = (style: CSSStyleDeclaration) =>
  style.mixBlendMode !== "normal" ||
  style.filter.includes("url(") ||
  ["mask-image", "mask-border-source", "-webkit-mask-box-image-source"].some(
    (name) => (style.getPropertyValue(name) || "none") !== "none",
  );

/** How well an element stands out from its backdrop if nothing covers it, from 0 to 1. */
export function contrastAgainst(element: Element, backdrops: Colour[], options: DetectOptions): number {
  const styles = stylesFrom(element, options);
  if (styles.some(isUnmeasurable)) return 0;
  const filter = styles.flatMap((style) => (style.filter === "none" ? [] : style.filter)).join(" ");
  const edges = backdrops.flatMap((backdrop) => edgesOf(element, backdrop));
  return opacityOf(element, options) * Math.max(...edges.map(([a, b]) => contrastOf(a, b, filter)));
}

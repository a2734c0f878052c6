/** Red, green, blue and alpha, each from 0 to 1. */
export type Colour = [red: number, green: number, blue: number, alpha: number];

export const WHITE: Colour = [1, 1, 1, 1];
export const BLACK: Colour = [0, 0, 0, 1];

let pixel: OffscreenCanvasRenderingContext2D | null | undefined;

/** What the browser draws for a CSS colour under a filter. It is measured, so that no notation needs to be known here. */
export function drawn(colour: string, filter = "none"): Colour {
  pixel ??= new OffscreenCanvas(1, 1).getContext("2d", { willReadFrequently: true });
  if (!pixel) throw new Error("The browser gives no canvas to measure colours on.");
  pixel.reset();
  pixel.fillStyle = colour;
  pixel.filter = filter;
  pixel.fillRect(0, 0, 1, 1);
  const { data } = pixel.getImageData(0, 0, 1, 1);
  return [0, 1, 2, 3].map((channel) => (data[channel] ?? 0) / 255) as Colour;
}

export const alphaOf = (colour: string): number => (colour === "rgba(0, 0, 0, 0)" ? 0 : drawn(colour)[3]);

/** A colour laid on an opaque one. */
export function over([red, green, blue, alpha]: Colour, below: Colour): Colour {
  const mix = (own: number, other: number) => own * alpha + other * (1 - alpha);
  return [mix(red, below[0]), mix(green, below[1]), mix(blue, below[2]), 1];
}

const filtered = (colour: Colour, filter: string): Colour =>
  filter ? drawn(`color(srgb ${colour.slice(0, 3).join(" ")})`, filter) : colour;

/** How far apart two opaque colours are once a filter has been applied to both, from 0 to 1. */
export function contrastOf(first: Colour, second: Colour, filter: string): number {
  const [a, b] = [filtered(first, filter), filtered(second, filter)];
  return Math.min(a[3], b[3]) * Math.max(Math.abs(a[0] - b[0]), Math.abs(a[1] - b[1]), Math.abs(a[2] - b[2]));
}

/** What a content script and the overlay that it has drawn tell each other, over a channel of their own. */

export interface Point {
  x: number;
  y: number;
}

export type HostMessage =
  /** Shows an offer, or nothing. */
  | { kind: "load"; token: string | null; width: number }
  /** The overlay has appeared or moved. `pointer` is where the pointer already lay, within it. */
  | { kind: "placed"; pointer: Point | null }
  | { kind: "covered"; isCovered: boolean }
  | { kind: "key"; key: string }
  /** What the user has typed in the menu's field. */
  | { kind: "filter"; token: string; query: string };

export type OverlayMessage =
  { kind: "size"; token: string; height: number } | { kind: "close"; token: string; refocus: boolean };

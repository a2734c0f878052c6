import { onHostMessage } from "./host.ts";
import type { HostMessage, Point } from "../../messages/overlay.ts";

/** `arming`: not yet in plain sight for long enough. `obscured`: the page keeps it from being so. */
export type GuardState = "arming" | "armed" | "obscured";

/** About the time it takes to notice something new and hold back a click. */
const ARMING_MS = 250;
const OBSCURED_AFTER_MS = 1000;
const MIN_SHOWN_SHARE = 0.9;
/** In CSS pixels: a hand at rest moves less. */
const POINTER_TRAVEL = 8;

/** Decides whether a click or a key in this overlay can be taken as meant. */
export class Guard {
  state: GuardState = "arming";
  readonly #onChange: () => void;
  readonly #observer: IntersectionObserver;
  #isPlaced = false;
  #isCovered = false;
  #isVisible = false;
  #restingPointer: Point | null = null;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(onChange: () => void) {
    this.#onChange = onChange;
    const options = { threshold: MIN_SHOWN_SHARE, trackVisibility: true, delay: 100 };
    this.#observer = new IntersectionObserver((entries) => this.#observe(entries), options);
    this.#observer.observe(document.body);
    document.addEventListener("visibilitychange", () => this.restart());
    addEventListener("pointermove", (event) => {
      if (!this.#isResting(event)) this.#restingPointer = null;
    });
    onHostMessage((message) => this.#hear(message));
  }

  #hear(message: HostMessage): void {
    if (message.kind === "placed") {
      this.#isPlaced = true;
      this.#restingPointer = message.pointer;
    } else if (message.kind === "covered" && message.isCovered !== this.#isCovered) {
      this.#isCovered = message.isCovered;
    } else if (message.kind === "load" && !message.token) {
      this.#isPlaced = false;
      this.state = "arming";
    } else {
      return;
    }
    this.restart();
  }

  #observe(entries: (IntersectionObserverEntry & { isVisible?: boolean })[]): void {
    const latest = entries.at(-1);
    if (!latest) return;
    this.#isVisible = latest.intersectionRatio >= MIN_SHOWN_SHARE && latest.isVisible !== false;
    this.restart();
  }

  #enter(state: GuardState): void {
    if (state === this.state) return;
    this.state = state;
    this.#onChange();
  }

  /** Counts the time in plain sight anew. */
  restart(): void {
    clearTimeout(this.#timer);
    if (this.state === "armed") this.#enter("arming");
    if (!this.#isPlaced || document.hidden) return;
    if (this.#isVisible && !this.#isCovered) {
      this.#enter("arming");
      this.#timer = setTimeout(() => this.#enter("armed"), ARMING_MS);
    } else {
      this.#timer = setTimeout(() => this.#enter("obscured"), OBSCURED_AFTER_MS);
    }
  }

  #isResting({ x, y }: Point): boolean {
    const rest = this.#restingPointer;
    return !!rest && Math.hypot(x - rest.x, y - rest.y) < POINTER_TRAVEL;
  }

  /** A click counts only if the pointer came to the overlay, not the overlay to the pointer. */
  allows(event: Event): boolean {
    this.#observe(this.#observer.takeRecords());
    const isUnderPointer = event instanceof MouseEvent && event.detail > 0 && this.#isResting(event);
    return event.isTrusted && this.state === "armed" && !isUnderPointer;
  }
}

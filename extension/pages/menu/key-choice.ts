import type { Guard } from "../../features/overlay/guard.ts";

/** A choice by keyboard waits this long for the menu to have been in sight. */
const PATIENCE_MS = 3000;

/**
 * The row that the keys have picked, and whether Enter has chosen it. Presses may be passed on from the
 * page's field while the release comes straight from the browser, so either can arrive first.
 */
export class KeyChoice {
  /** -1 until an arrow picks a row. */
  index = -1;
  #isPressed = false;
  #release: Event | null = null;

  press(key: string, rowCount: number): void {
    if (key === "Enter") {
      this.#isPressed = true;
    } else if (rowCount > 0) {
      const from = key === "ArrowUp" ? Math.max(this.index, 0) - 1 : this.index + 1;
      this.index = (from + rowCount) % rowCount;
      // A release with no press yet is ahead of this arrow, and stays.
      if (this.#isPressed) this.forgetEnter();
    }
  }

  release(event: Event): void {
    this.#release = event;
  }

  forgetEnter(): void {
    this.#isPressed = false;
    this.#release = null;
  }

  /** What a whole stroke of Enter asks for, given once. Nothing while the guard may still allow it. */
  take(guard: Pick<Guard, "state" | "allows">, now: number): "choose" | "leave" | undefined {
    const release = this.#release;
    if (!this.#isPressed || !release) return undefined;
    const isStale = guard.state === "obscured" || now - release.timeStamp > PATIENCE_MS;
    if (!isStale && this.index >= 0 && !guard.allows(release)) return undefined;
    this.forgetEnter();
    if (this.index < 0) return "leave";
    return isStale ? undefined : "choose";
  }
}

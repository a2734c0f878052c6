/** What the user did before the page tools arrived. */
export type MissedStep =
  | { kind: "edit"; field: HTMLInputElement; address: string }
  | { kind: "enter"; field: HTMLInputElement }
  | { kind: "click"; target: Element };

/** The second stage, as the listener sees it. */
export interface PageTools {
  handleEvent(event: Event): void;
  /** The user has changed what this field holds. */
  noteEntry(field: HTMLInputElement): void;
  /** Whether the worker must be told that this form was sent. */
  isFollowing(form: EventTarget | null): boolean;
}

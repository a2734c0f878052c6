/** What the user did before the page tools arrived. */
export type MissedStep =
  | { kind: "edit"; field: HTMLInputElement; address: string }
  | { kind: "enter"; field: HTMLInputElement }
  | { kind: "click"; target: Element };

/** The second stage, as the listener sees it. */
export interface PageTools {
  hear(event: Event): void;
  /** The user has changed what this field holds. */
  noteEntry(field: HTMLInputElement): void;
  /** Whether the worker will want to hear that this form was sent. */
  isFollowing(form: EventTarget | null): boolean;
}

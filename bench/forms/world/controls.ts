// These run in the page.

/** What a fill left in one control. */
export interface Held {
  /** Visible and enabled. */
  isOpen: boolean;
  value: string;
  /** A list's options, each as its text and its value. */
  options?: [string, string][];
  chosen?: number;
}

export function clearControls(): void {
  for (const control of document.querySelectorAll("input, select, textarea")) {
    if (control instanceof HTMLSelectElement) control.selectedIndex = -1;
    else if (!control.matches("[type=checkbox],[type=radio],[type=hidden],[type=submit],[type=button]"))
      (control as HTMLInputElement).value = "";
  }
  (document.activeElement as HTMLElement | null)?.blur();
}

export function readControls(): Held[] {
  return [...document.querySelectorAll<HTMLInputElement>("input, select, textarea")].map((control) => {
    const { width, height, right } = control.getBoundingClientRect();
    const isOpen =
      control.checkVisibility({ visibilityProperty: true, opacityProperty: true }) &&
      Math.min(width, height) >= 4 &&
      right + scrollX > 0 &&
      !control.matches(":disabled,[readonly],[type=checkbox],[type=radio]");
    if (!(control instanceof HTMLSelectElement)) return { isOpen, value: control.value };
    const options = [...control.options].map(({ text, value }): [string, string] => [text, value]);
    return { isOpen, value: control.value, options, chosen: control.selectedIndex };
  });
}

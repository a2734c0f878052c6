const ACTING_KEYS = ["Enter", " ", "Delete"];

function cancel(event: Event): void {
  event.preventDefault();
  event.stopPropagation();
}

const isIn = ({ target }: Event, selector: string) => target instanceof Element && target.closest(selector);

/**
 * A double click or a held key is one press. Its repeats would reach whatever the first put in that place, such as
 * the next row's button. A button that people do press again and again says so with `data-repeats`.
 */
export function ignoreRepeatedPresses(root: HTMLElement): void {
  root.addEventListener(
    "click",
    (event) => {
      if (event.detail > 1 && isIn(event, "button:not([data-repeats])")) cancel(event);
    },
    { capture: true },
  );
  root.addEventListener(
    "keydown",
    (event) => {
      const isTyping = isIn(event, "input, textarea, [data-repeats]");
      if (event.repeat && ACTING_KEYS.includes(event.key) && !isTyping) cancel(event);
    },
    { capture: true },
  );
}

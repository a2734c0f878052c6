import { render, type ComponentChild } from "preact";

const dismissals = new Set<() => void>();

/**
 * Draws a dialog from outside any screen. It goes when `answer` is called, and resolves to that answer, or to nothing if
 * it is dismissed.
 */
export function ask<Answer>(
  draw: (answer: (value: Answer) => void) => ComponentChild,
): Promise<Answer | undefined> {
  const host = document.body.appendChild(document.createElement("div"));
  return new Promise((resolve) => {
    const answer = (value?: Answer) => {
      dismissals.delete(answer);
      render(null, host);
      host.remove();
      resolve(value);
    };
    dismissals.add(answer);
    render(draw(answer), host);
  });
}

export function dismissQuestions(): void {
  for (const dismiss of dismissals) dismiss();
}

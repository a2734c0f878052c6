import { render, type ComponentChild } from "preact";

/** Draws a dialog from outside any screen. It goes when `answer` is called, and resolves to that answer. */
export function ask<Answer>(draw: (answer: (value: Answer) => void) => ComponentChild): Promise<Answer> {
  const host = document.body.appendChild(document.createElement("div"));
  return new Promise((resolve) => {
    const answer = (value: Answer) => {
      render(null, host);
      host.remove();
      resolve(value);
    };
    render(draw(answer), host);
  });
}

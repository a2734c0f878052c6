import { render, type ComponentChild } from "preact";
import { t } from "../platform/text.ts";
import { ignoreRepeatedPresses } from "./single-presses.ts";
import "./tokens.css";
import "./base.css";

/** Draws a page into its body. The page supplies its own `main` and `h1`. */
export function mount(app: ComponentChild): void {
  document.documentElement.lang = t("language");
  const root = document.createElement("div");
  root.id = "app";
  ignoreRepeatedPresses(document.body);
  render(app, document.body.appendChild(root));
}

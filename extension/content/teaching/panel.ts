import { overlayParent } from "../overlay/cover.ts";
import { ownHosts } from "../overlay/own-hosts.ts";

const FONT = "font:14px/1.4 system-ui,sans-serif;";
const PANEL_STYLE =
  `all:initial;${FONT}position:fixed;inset:auto 12px 12px;margin:auto;width:fit-content;display:flex;gap:12px;` +
  "align-items:center;padding:12px 16px;border-radius:12px;background:#0f766e;color:#fff;box-shadow:0 6px 24px #0005";
const BUTTON_STYLE = `${FONT}padding:4px 12px;border:1px solid #fff9;border-radius:8px;background:none;color:inherit;cursor:pointer`;

/** A line of instructions with buttons, at the foot of the page. It shows nothing that the page may not know. */
export class Panel {
  readonly host = document.createElement("div");
  readonly #panel = document.createElement("div");

  constructor() {
    this.host.style.cssText = "all:initial!important;display:contents!important";
    this.#panel.style.cssText = PANEL_STYLE;
    this.#panel.popover = "manual";
    this.#panel.role = "status";
    this.host.attachShadow({ mode: "closed" }).append(this.#panel);
    ownHosts.add(this.host);
    overlayParent().append(this.host);
    this.#panel.showPopover();
  }

  show(text: string, buttons: Record<string, () => void> = {}): void {
    const elements = Object.entries(buttons).map(([label, act]) => {
      const button = document.createElement("button");
      button.textContent = label;
      button.style.cssText = BUTTON_STYLE;
      button.addEventListener("click", ({ isTrusted }) => {
        if (isTrusted) act();
      });
      return button;
    });
    this.#panel.replaceChildren(text, ...elements);
  }

  remove(): void {
    this.host.remove();
  }
}

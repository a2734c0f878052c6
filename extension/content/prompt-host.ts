import { detectForms } from "../../src/forms/detect/index.ts";
import type { Commands } from "../messages/page.ts";
import type { OverlayMessage } from "../messages/overlay.ts";
import { watch } from "./events.ts";
import { detectOptions } from "./fields.ts";
import { OverlayFrame } from "./overlay-frame.ts";
import { isConnected } from "./worker.ts";

const WIDTH = 360;
const MARGIN = 12;
/** Pages that rebuild their root remove the prompt by accident. One that keeps doing it means to. */
const MAX_REDRAWS = 5;

interface Prompt {
  token: string;
  overlay: OverlayFrame;
  isStillAsking: boolean;
  height: number;
  redraws: number;
  open: AbortController;
}

let prompt: Prompt | undefined;

const promptWidth = () => Math.min(WIDTH, innerWidth - 2 * MARGIN);

export function closePrompt(): void {
  prompt?.open.abort();
  prompt?.overlay.remove();
  prompt = undefined;
}

function load({ overlay, token, isStillAsking }: Prompt): void {
  overlay.post({ kind: "load", token, width: promptWidth(), isStillAsking });
}

function follow(): void {
  if (!prompt) return;
  if (!prompt.overlay.isIntact) {
    if (!isConnected() || ++prompt.redraws > MAX_REDRAWS) return closePrompt();
    prompt.overlay.remove();
    Object.assign(prompt, { overlay: new OverlayFrame("prompt", hear), height: 0 });
    load(prompt);
  }
  if (!prompt.height) return;
  const width = promptWidth();
  const right = visualViewport ? visualViewport.width * visualViewport.scale : innerWidth;
  const height = Math.min(prompt.height, innerHeight - 2 * MARGIN);
  prompt.overlay.place({ x: Math.max(0, right - width - MARGIN), y: MARGIN, width, height });
}

function hear(message: OverlayMessage): void {
  if (message.token !== prompt?.token) return;
  if (message.kind === "close") return closePrompt();
  prompt.height = message.height;
  follow();
}

export const showPrompt: Commands["showPrompt"] = ({ token, hasNavigated }) => {
  if (prompt?.token === token) return load(prompt);
  closePrompt();
  const isStillAsking =
    hasNavigated &&
    detectForms(document, detectOptions).some(({ kind }) => /^(sign-in|password-step)/.test(kind));
  const overlay = new OverlayFrame("prompt", hear);
  prompt = { token, overlay, isStillAsking, height: 0, redraws: 0, open: new AbortController() };
  load(prompt);
  watch(prompt.open.signal, follow);
};

export const focusPrompt = (): void => prompt?.overlay.focus();

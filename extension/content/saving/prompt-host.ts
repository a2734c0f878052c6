import type { Box, Commands } from "../../messages/page.ts";
import type { OverlayMessage } from "../../messages/overlay.ts";
import { watch } from "../events.ts";
import { OverlayFrame } from "../overlay/frame.ts";
import { pageListener } from "../listener/index.ts";
import { isClearOfMenu } from "../overlay/space.ts";

const WIDTH = 360;
const MARGIN = 12;
/** Pages that rebuild their root remove the prompt by accident. One that keeps doing it means to. */
const MAX_REDRAWS = 5;

interface Prompt {
  token: string;
  overlay: OverlayFrame;
  height: number;
  /** Which of `corners` it is in. It stays there until it has to move, so that it never moves just before a click. */
  corner: number;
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

function load({ overlay, token }: Prompt): void {
  overlay.post({ kind: "load", token, width: promptWidth() });
}

/** The places for a prompt, best first. */
function corners(wantedHeight: number): Box[] {
  const width = promptWidth();
  const height = Math.min(wantedHeight, innerHeight - 2 * MARGIN);
  const edge = visualViewport ? visualViewport.width * visualViewport.scale : innerWidth;
  const columns = [Math.max(0, edge - width - MARGIN), MARGIN];
  const rows = [MARGIN, innerHeight - height - MARGIN];
  return columns.flatMap((x) => rows.map((y) => ({ x, y, width, height })));
}

/** Where no corner is clear of the menu, the prompt waits unseen until that closes. */
export function placePrompt(): void {
  if (!prompt?.height) return;
  const places = corners(prompt.height);
  const box = [places[prompt.corner], ...places].find((place) => place && isClearOfMenu(place));
  if (!box) return prompt.overlay.hide();
  prompt.corner = places.indexOf(box);
  prompt.overlay.place(box);
}

function follow(): void {
  if (!prompt) return;
  if (!prompt.overlay.isIntact) {
    prompt.redraws += 1;
    if (!pageListener.isConnected() || prompt.redraws > MAX_REDRAWS) return closePrompt();
    prompt.overlay.remove();
    Object.assign(prompt, { overlay: new OverlayFrame("prompt", onMessage), height: 0 });
    load(prompt);
  }
  placePrompt();
}

function onMessage(message: OverlayMessage): void {
  if (message.token !== prompt?.token) return;
  if (message.kind === "close") return closePrompt();
  prompt.height = message.height;
  follow();
}

export const showPrompt: Commands["showPrompt"] = ({ token }) => {
  if (prompt?.token === token) return load(prompt);
  closePrompt();
  const overlay = new OverlayFrame("prompt", onMessage);
  prompt = { token, overlay, height: 0, corner: 0, redraws: 0, open: new AbortController() };
  load(prompt);
  watch(prompt.open.signal, follow);
};

export function focusPrompt(): boolean {
  if (!prompt?.height) return false;
  prompt.overlay.focus();
  return true;
}

import { spawn } from "node:child_process";
import { EventEmitter, once } from "node:events";
import { chromiumPath } from "../../cli/browser/launch.ts";

const QUIET_FLAGS = [
  "--headless",
  // Without a graphics card, Chromium would otherwise emulate one.
  "--disable-gpu",
  "--no-first-run",
  "--password-store=basic",
  "--window-size=1366,900",
  "--remote-debugging-pipe",
  ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
];

/** Starts Chromium and speaks its DevTools protocol, attaching to nothing unasked. */
export function startDevTools(flags) {
  const child = spawn(chromiumPath(), [...QUIET_FLAGS, ...flags, "about:blank"], {
    stdio: ["ignore", "ignore", "ignore", "pipe", "pipe"],
  });
  /** Emits each reply under its id, and each event's parameters under `session:name`. */
  const incoming = new EventEmitter();
  let [lastId, unread] = [0, ""];
  child.stdio[4].setEncoding("utf8").on("data", (text) => {
    const messages = (unread + text).split("\0");
    unread = messages.pop();
    for (const message of messages.map((json) => JSON.parse(json))) {
      if (message.id) incoming.emit(message.id, message);
      else incoming.emit(`${message.sessionId}:${message.method}`, message.params);
    }
  });

  async function send(method, params = {}, sessionId = undefined) {
    lastId += 1;
    const id = lastId;
    child.stdio[3].write(`${JSON.stringify({ id, method, params, sessionId })}\0`);
    const [{ result, error }] = await once(incoming, id);
    if (error) throw new Error(`${method}: ${error.message}`);
    return result;
  }

  async function close() {
    send("Browser.close").catch(() => undefined);
    await once(child, "exit");
  }
  return { send, close, incoming };
}

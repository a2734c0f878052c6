import { contentScriptIn, evaluateIn } from "../../harness/content-script.ts";

const loaded = () =>
  document.readyState === "complete" ||
  new Promise((resolve) => addEventListener("load", () => resolve(true)));

/** A page, or the worker, with none of DevTools' instruments turned on. */
export class Target {
  #devTools;
  #targetId;
  #sessionId;

  static async attach(devTools, targetId) {
    const target = new Target();
    target.#devTools = devTools;
    target.#targetId = targetId;
    target.#sessionId = (await devTools.send("Target.attachToTarget", { targetId, flatten: true })).sessionId;
    return target;
  }

  send(method, params) {
    return this.#devTools.send(method, params, this.#sessionId);
  }

  on(event, listener) {
    this.#devTools.incoming.on(`${this.#sessionId}:${event}`, listener);
  }

  off(event, listener) {
    this.#devTools.incoming.off(`${this.#sessionId}:${event}`, listener);
  }

  evaluate(run, argument = null) {
    return evaluateIn(this, run, argument);
  }

  contentScript() {
    return contentScriptIn(this);
  }

  async goto(url) {
    await this.send("Page.navigate", { url });
    await this.evaluate(loaded);
  }

  movePointer([x, y]) {
    return this.send("Input.dispatchMouseEvent", { type: "mouseMoved", x, y });
  }

  async click([x, y]) {
    for (const type of ["mousePressed", "mouseReleased"])
      await this.send("Input.dispatchMouseEvent", { type, x, y, button: "left", clickCount: 1 });
  }

  /** Presses Tab, or a key that types one character. */
  async press(key) {
    const detail = key === "Tab" ? { windowsVirtualKeyCode: 9 } : { text: key };
    await this.send("Input.dispatchKeyEvent", { type: "keyDown", key, ...detail });
    await this.send("Input.dispatchKeyEvent", { type: "keyUp", key });
  }

  bringToFront() {
    return this.send("Page.bringToFront");
  }

  detach() {
    return this.#devTools.send("Target.detachFromTarget", { sessionId: this.#sessionId });
  }

  close() {
    return this.#devTools.send("Target.closeTarget", { targetId: this.#targetId });
  }
}

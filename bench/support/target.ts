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

  /** Runs a function, whose argument and result are JSON, or a script. */
  async evaluate(run, argument = null, contextId = undefined) {
    // tsx wraps named functions in `__name`.
    const call = `((__name) => (${run})(${JSON.stringify(argument)}))((target) => target)`;
    const { result, exceptionDetails } = await this.send("Runtime.evaluate", {
      expression: typeof run === "string" ? run : call,
      contextId,
      awaitPromise: true,
      returnByValue: true,
    });
    if (exceptionDetails) throw new Error(exceptionDetails.exception.description);
    return result.value;
  }

  /** Returns a way to run functions in the top frame's content script. */
  async contentScript() {
    const contexts = [];
    const note = ({ params, sessionId }) => sessionId === this.#sessionId && contexts.push(params.context);
    this.#devTools.incoming.on("Runtime.executionContextCreated", note);
    await this.send("Runtime.enable");
    await this.send("Runtime.disable");
    this.#devTools.incoming.off("Runtime.executionContextCreated", note);
    const { id } = contexts.find(({ name }) => name === "Keystile");
    return (run) => this.evaluate(run, null, id);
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

// A `session` here is one DevTools session with `send`, `on` and `off`: Playwright's, or a benchmark's `Target`.

/** Runs a function, whose argument and result are JSON, or a script. */
export async function evaluateIn(session, run, argument = null, contextId = undefined) {
  // tsx wraps named functions in `__name`.
  const call = `((__name) => (${run})(${JSON.stringify(argument)}))((target) => target)`;
  const { result, exceptionDetails } = await session.send("Runtime.evaluate", {
    expression: typeof run === "string" ? run : call,
    contextId,
    awaitPromise: true,
    returnByValue: true,
  });
  if (exceptionDetails) throw new Error(exceptionDetails.exception.description);
  return result.value;
}

/** Returns a way to run functions in the top frame's content script, as a page that had taken it over could. */
export async function contentScriptIn(session) {
  const contexts = [];
  const note = ({ context }) => contexts.push(context);
  session.on("Runtime.executionContextCreated", note);
  await session.send("Runtime.enable");
  await session.send("Runtime.disable");
  session.off("Runtime.executionContextCreated", note);
  const { frameTree } = await session.send("Page.getFrameTree");
  const { id } = contexts.findLast(
    ({ name, auxData }) => name === "Keystile" && auxData.frameId === frameTree.frame.id,
  );
  return (run, argument = null) => evaluateIn(session, run, argument, id);
}

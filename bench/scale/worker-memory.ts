/** Megabytes that the worker holds, as DevTools counts them: its heap, its buffers and the browser objects it owns. */
export async function workerMemory(keystile, { collectGarbage }) {
  const session = await keystile.context.newCDPSession(keystile.control);
  const { targetInfos } = await session.send("Target.getTargets");
  const { targetId } = targetInfos.find(({ type }) => type === "service_worker");
  const { sessionId } = await session.send("Target.attachToTarget", { targetId, flatten: false });
  const askWorker = async (method) => {
    const answered = new Promise((resolve) => session.once("Target.receivedMessageFromTarget", resolve));
    await session.send("Target.sendMessageToTarget", {
      sessionId,
      message: JSON.stringify({ id: 1, method }),
    });
    return JSON.parse((await answered).message).result;
  };
  if (collectGarbage) await askWorker("HeapProfiler.collectGarbage");
  const { usedSize, embedderHeapUsedSize, backingStorageSize } = await askWorker("Runtime.getHeapUsage");
  await session.detach();
  return (usedSize + embedderHeapUsedSize + backingStorageSize) / 1e6;
}

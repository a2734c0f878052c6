/** Megabytes that the worker holds, as DevTools counts them: its heap, its buffers and the browser objects it owns. */
export async function workerMemory(keystile, { collectGarbage }) {
  if (collectGarbage) await keystile.askWorker("HeapProfiler.collectGarbage");
  const { usedSize, embedderHeapUsedSize, backingStorageSize } =
    await keystile.askWorker("Runtime.getHeapUsage");
  return (usedSize + embedderHeapUsedSize + backingStorageSize) / 1e6;
}

import type { Tasks } from "./strength-tasks.ts";

let thread: Worker | undefined;

/** Judges passwords off the page's thread. The first call starts that thread and loads the dictionaries. */
export function judge<Name extends keyof Tasks>(
  name: Name,
  input: Parameters<Tasks[Name]>[0],
): Promise<ReturnType<Tasks[Name]>> {
  thread ??= new Worker(new URL("./strength-tasks.ts", import.meta.url), { type: "module" });
  const worker = thread;
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve, reject) => {
    const fail = () => {
      thread = undefined;
      reject(new Error("The strength thread failed."));
    };
    worker.addEventListener("error", fail);
    port1.onmessage = ({ data }: MessageEvent<ReturnType<Tasks[Name]>>) => {
      worker.removeEventListener("error", fail);
      port1.close();
      resolve(data);
    };
    worker.postMessage([name, input], [port2]);
  });
}

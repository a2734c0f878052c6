import { useEffect, useState } from "preact/hooks";
import { KeystileError } from "../../../../src/errors.ts";
import { send } from "../../../messages/client.ts";
import type { Tasks } from "./file-tasks.ts";
import type { ThreadReply, ThreadRequest } from "./thread-contents.ts";

/** A task's failure. `row` is where in the file, when it is in one place. */
export class FileError extends KeystileError {
  readonly row: number | undefined;

  constructor(code: string, message = "", row?: number) {
    super(code, message);
    this.row = row;
  }
}

export type TaskValue<Name extends keyof Tasks> = Awaited<ReturnType<Tasks[Name]>>;

/** A thread cannot reach the worker, so its page asks for it. */
function passOn({ data: [type, parameters], ports: [port] }: MessageEvent<ThreadRequest>): void {
  const reply = (message: ThreadReply) => port?.postMessage(message);
  send(type, parameters).then(
    (value) => reply({ value }),
    ({ code, message }: KeystileError) => reply({ code, message }),
  );
}

/** Reads and writes files off the page's thread, so that a large file or a slow key never freezes the page. */
export class FileThread {
  #worker: Worker | undefined;
  #isClosed = false;
  readonly #underWay = new Set<(error: FileError) => void>();

  start(): Worker {
    this.#worker ??= new Worker(new URL("./file-tasks.ts", import.meta.url), { type: "module" });
    this.#worker.onmessage = passOn;
    return this.#worker;
  }

  /** Also frees whatever the thread had read. A task under way fails. */
  stop(code = "TransferInterrupted"): void {
    this.#worker?.terminate();
    this.#worker = undefined;
    for (const reject of this.#underWay) reject(new FileError(code));
    this.#underWay.clear();
  }

  /** Stops for good, so that an export whose dialog was cancelled never reaches the downloads. */
  close(): void {
    this.#isClosed = true;
    this.stop();
  }

  run<Name extends keyof Tasks>(
    name: Name,
    ...parameters: Parameters<Tasks[Name]>
  ): Promise<TaskValue<Name>> {
    if (this.#isClosed) return Promise.reject(new FileError("TransferInterrupted"));
    const worker = this.start();
    const { port1, port2 } = new MessageChannel();
    return new Promise((resolve, reject) => {
      this.#underWay.add(reject);
      worker.onerror = () => this.stop("Unexpected");
      port1.onmessage = ({ data }: MessageEvent<ThreadReply>) => {
        port1.close();
        this.#underWay.delete(reject);
        if ("value" in data) resolve(data.value as TaskValue<Name>);
        else reject(new FileError(data.code, data.message, data.row));
      };
      worker.postMessage([name, parameters], [port2]);
    });
  }
}

/** A thread that is ready by the time the user has chosen, and ends with the component. */
export function useFileThread(): FileThread {
  const [thread] = useState(() => new FileThread());
  useEffect(() => {
    thread.start();
    return () => thread.close();
  }, []);
  return thread;
}

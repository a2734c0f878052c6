import { isWeak, strengthOf } from "../../../src/health/strength.ts";

/** They run in a thread of their own, the only place where the dictionaries are loaded. */
const tasks = {
  strengthOf,
  weakAmong: (passwords: string[]) => passwords.map(isWeak),
};

export type Tasks = typeof tasks;

onmessage = ({ data: [name, input], ports: [port] }: MessageEvent<[keyof Tasks, never]>) =>
  port?.postMessage(tasks[name](input));

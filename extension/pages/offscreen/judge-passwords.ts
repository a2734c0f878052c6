import { judge } from "../../features/generator/strength-thread.ts";

/** Tells the worker which of its passwords are weak. */
export function judgePasswords(channel: BroadcastChannel): void {
  channel.onmessage = async ({ data }: MessageEvent<string[]>) =>
    channel.postMessage(await judge("weakAmong", data));
  channel.postMessage("ready");
}

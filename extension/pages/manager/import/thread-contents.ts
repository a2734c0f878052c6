// How the file thread gets attachments from the worker, and hands them to it. Its page carries the messages.
import { KeystileError } from "../../../../src/errors.ts";
import { fromAnyBase64, toBase64, type Bytes } from "../../../../src/formats/bytes.ts";
import { fromParts, PART_BYTES } from "../../../../src/formats/contents.ts";
import type { Arguments, Value } from "../../../messages/index.ts";

type PartRequest = "attachments.readPart" | "attachments.stagePart";
export type ThreadRequest = [type: PartRequest, parameters: Arguments<PartRequest>];
export type ThreadReply = { value: unknown } | { code: string; message: string; row?: number };

function send<Type extends PartRequest>(type: Type, parameters: Arguments<Type>): Promise<Value<Type>> {
  const { port1, port2 } = new MessageChannel();
  postMessage([type, parameters], { transfer: [port2] });
  return new Promise((resolve, reject) => {
    port1.onmessage = ({ data }: MessageEvent<ThreadReply>) => {
      port1.close();
      if ("value" in data) resolve(data.value as Value<Type>);
      else reject(new KeystileError(data.code, data.message));
    };
  });
}

export const readContent = fromParts(async (digest, offset) => {
  const part = await send("attachments.readPart", { digest, offset });
  return part === null ? undefined : (fromAnyBase64(part) ?? undefined);
});

export async function stageContent(digest: string, content: Bytes): Promise<void> {
  for (let offset = 0; offset <= content.length; offset += PART_BYTES) {
    const data = toBase64(content.subarray(offset, offset + PART_BYTES));
    await send("attachments.stagePart", { digest, offset, data });
  }
}

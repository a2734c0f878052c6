import { base64 } from "@scure/base";
import type { Attachment } from "../../../src/record/fields/common.ts";
import { send } from "../../messages/client.ts";

/** Hands the content to the worker, one attachment to a message, and resolves to the attachment without it. */
export async function stageAttachment({ data, ...reference }: Attachment): Promise<Attachment> {
  if (data !== undefined) await send("attachments.stage", { digest: reference.digest, data });
  return reference;
}

export const readAttachment = async ({ digest }: Attachment): Promise<Uint8Array<ArrayBuffer>> =>
  base64.decode(await send("attachments.read", { digest })) as Uint8Array<ArrayBuffer>;

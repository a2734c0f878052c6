import type { HostMessage, OverlayMessage } from "../../messages/overlay.ts";

const hearers = new Set<(message: HostMessage) => void>();
let port: MessagePort | undefined;

// A page that frames this address itself can open the channel too, but has no token to send over it.
addEventListener("message", ({ source, ports }) => {
  if (port || source !== parent || !ports[0]) return;
  port = ports[0];
  port.onmessage = ({ data }: MessageEvent<HostMessage>) => hearers.forEach((hear) => hear(data));
});

export const tellHost = (message: OverlayMessage): void => port?.postMessage(message);

/** Hears the content script that drew this overlay. Returns how to stop. */
export function onHostMessage(hear: (message: HostMessage) => void): () => void {
  hearers.add(hear);
  return () => hearers.delete(hear);
}

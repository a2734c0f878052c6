import { send } from "../../messages/client.ts";

const GRAIN_MS = 10_000;
/** Lets the worker answer what the key or the click asked for first. */
const DELAY_MS = 250;

/** Tells the worker that a person is using this page, so that the vault does not lock under their hands. */
export function reportActivity(): void {
  let reportedAt = -Infinity;
  const report = ({ timeStamp }: Event) => {
    if (timeStamp - reportedAt < GRAIN_MS) return;
    reportedAt = timeStamp;
    setTimeout(() => void send("activity.note").catch(() => undefined), DELAY_MS);
  };
  for (const type of ["keydown", "pointerdown", "wheel"]) {
    addEventListener(type, report, { capture: true, passive: true });
  }
}

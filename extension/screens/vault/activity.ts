import { send } from "../../client.ts";

const GRAIN_MS = 10_000;

/** Tells the worker that a person is using this page, so that the vault does not lock under their hands. */
export function reportActivity(): void {
  let reportedAt = -Infinity;
  const report = ({ timeStamp }: Event) => {
    if (timeStamp - reportedAt < GRAIN_MS) return;
    reportedAt = timeStamp;
    send("activity.note").catch(() => undefined);
  };
  for (const type of ["keydown", "pointerdown", "wheel"]) {
    addEventListener(type, report, { capture: true, passive: true });
  }
}

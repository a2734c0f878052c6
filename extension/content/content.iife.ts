import type { Commands } from "../messages/page.ts";
import { fill } from "./filling.ts";
import { survey } from "./forms.ts";

const commands: Commands = { survey, fill };

chrome.runtime.onMessage.addListener((order: { command?: keyof Commands }, _sender, reply) => {
  const run = order.command && (commands[order.command] as (order: unknown) => unknown);
  if (!run) return false;
  new Promise((resolve) => resolve(run(order))).then(reply, () => reply());
  return true;
});

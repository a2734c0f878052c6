import { useEffect, useState } from "preact/hooks";
import { createQueue } from "../../../src/queue.ts";
import { onHostMessage } from "../../features/overlay/host.ts";
import { closeOverlay } from "../../features/overlay/overlay.tsx";
import { send } from "../../messages/client.ts";
import type { MenuContent } from "../../messages/page.ts";

/** The user may type before the menu has loaded, so the latest text is kept from the start. */
let typed: { token: string; query: string } | undefined;
onHostMessage((message) => {
  if (message.kind === "filter") typed = message;
});

/** The worker lets only the rows of its last reply be chosen, so requests must not overtake each other. */
const inTurn = createQueue();

/** A menu's content, narrowed to what the user types in its field. With nothing left, the menu closes. */
export function useFilter(token: string, whole: MenuContent): MenuContent {
  const [narrowed, setNarrowed] = useState<MenuContent>();
  useEffect(() => {
    let asked = "";
    async function narrow(): Promise<void> {
      if (typed?.token !== token || typed.query === asked) return;
      asked = typed.query;
      const content = await send("menu.filter", { token, query: asked }).catch(() => null);
      if (content) setNarrowed(content);
      else closeOverlay(token, false);
    }
    void inTurn(narrow);
    return onHostMessage(({ kind }) => void (kind === "filter" && inTurn(narrow)));
  }, [token]);
  return narrowed ?? whole;
}

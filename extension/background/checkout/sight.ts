import type { CheckoutRole } from "../../../src/forms/checkout/roles.ts";
import { framesAround } from "../tabs/documents.ts";
import { sendCommand } from "../tabs/page-scripts.ts";
import type { Share } from "./reach.ts";

/**
 * The roles of a share that no page around its frame hides. A frame cannot tell what lies over it, so each page, from
 * the inside out, looks at the places of its fields. A document judges its own fields as it writes them.
 */
export async function rolesInSight({ document, scope, roles }: Share): Promise<CheckoutRole[]> {
  if (document.frameId === 0) return roles;
  const around = await framesAround(document);
  let seen = around.length > 0 ? await sendCommand(document, "locateCheckout", scope) : undefined;
  for (const page of around) seen &&= await sendCommand(page, "lookIntoFrame", seen);
  return roles.filter((role) => {
    const fields = seen?.fields.filter((field) => field.role === role) ?? [];
    return fields.length > 0 && fields.every(({ box }) => box);
  });
}

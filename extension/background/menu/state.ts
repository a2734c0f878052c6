import type { MenuContent, MenuView } from "../../messages/page.ts";
import type { PageForm } from "../filling/state.ts";
import type { Sealed } from "../session/sealed.ts";
import type { DocumentAddress } from "../tabs/documents.ts";

/** The menu that a field may open. Its token is all that the content script gets. */
export interface Offer {
  token: string;
  target: PageForm;
  /** Missing when the vault was locked. */
  content?: Sealed<MenuContent>;
  framing: MenuView["framing"];
  /** The documents around the field's, innermost first. The last draws the menu. */
  around: DocumentAddress[];
  /** The menu's own document, once it has loaded the offer. No other can use it after that. */
  menuId?: string;
  isSpent?: boolean;
}

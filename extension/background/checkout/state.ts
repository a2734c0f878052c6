import type { CheckoutRole } from "../../../src/forms/checkout/roles.ts";
import type { PageDocument } from "../tabs/documents.ts";

/** What a menu offered: a section, by one of its fields, and the kinds of data that it said would be filled. */
export interface ShownSection {
  document: PageDocument;
  field: number;
  roles: CheckoutRole[];
}

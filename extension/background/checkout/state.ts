import type { CheckoutRole, TypedValues } from "../../../src/forms/checkout/roles.ts";
import type { PageDocument } from "../tabs/documents.ts";

/** A card's values so far, from the frames of one page that each hold some of its fields. */
export interface CardParts {
  topDocumentId: string | undefined;
  frames: { documentId: string; card: TypedValues }[];
}

/** What a menu offered: a section, by one of its fields, and the kinds of data that it said would be filled. */
export interface ShownSection {
  document: PageDocument;
  field: number;
  roles: CheckoutRole[];
}

import {
  AtSign,
  CreditCard,
  Fingerprint,
  IdCard,
  KeyRound,
  StickyNote,
  type LucideIcon,
} from "lucide-preact";
import type { Kind } from "../../../src/record/record.ts";
import type { Rule } from "../../../src/record/fields/common.ts";
import type { TextName } from "../../platform/text.ts";

interface KindLook {
  icon: LucideIcon;
  /** Of its icon's tile. */
  hue: number;
  name: TextName;
  plural: TextName;
}

export const KIND_LOOKS: Record<Kind, KindLook> = {
  login: { icon: KeyRound, hue: 185, name: "kindLogin", plural: "managerLogins" },
  passkey: { icon: Fingerprint, hue: 300, name: "kindPasskey", plural: "kindPasskeys" },
  account: { icon: AtSign, hue: 20, name: "kindAccount", plural: "kindAccounts" },
  card: { icon: CreditCard, hue: 260, name: "kindCard", plural: "kindCards" },
  identity: { icon: IdCard, hue: 145, name: "kindIdentity", plural: "kindIdentities" },
  note: { icon: StickyNote, hue: 85, name: "kindNote", plural: "kindNotes" },
};

/** The fields of items that are plain text on screen. */
export const ITEM_FIELD_LABELS = {
  holder: "fieldHolder",
  number: "fieldNumber",
  expiryMonth: "fieldExpiryMonth",
  expiryYear: "fieldExpiryYear",
  securityCode: "fieldSecurityCode",
  givenName: "fieldGivenName",
  middleName: "fieldMiddleName",
  familyName: "fieldFamilyName",
  email: "fieldEmail",
  phone: "fieldPhone",
  organization: "fieldOrganization",
  street: "fieldStreet",
  street2: "fieldStreet2",
  city: "fieldCity",
  region: "fieldRegion",
  postalCode: "fieldPostalCode",
  country: "fieldCountry",
  rpName: "fieldSiteName",
  userDisplayName: "fieldDisplayName",
  username: "uiUsername",
  totp: "editorTotp",
  notes: "loginNotes",
} satisfies Record<string, TextName>;

export type ItemFieldName = keyof typeof ITEM_FIELD_LABELS;

export const isItemFieldName = (name: string): name is ItemFieldName =>
  Object.hasOwn(ITEM_FIELD_LABELS, name);

export const RULE_LABELS: Record<Rule, TextName> = {
  site: "ruleSite",
  host: "ruleHost",
  prefix: "rulePrefix",
  exact: "ruleExact",
  never: "ruleNever",
};

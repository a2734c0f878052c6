import {
  AtSign,
  CreditCard,
  Fingerprint,
  IdCard,
  KeyRound,
  Package,
  StickyNote,
  type LucideIcon,
} from "lucide-preact";
import type { Rule } from "../../../src/record/fields/common.ts";
import type { Kind } from "../../../src/record/kinds/index.ts";
import { isTextFieldName } from "../../../src/record/kinds/text-fields.ts";
import { t, type TextName } from "../../platform/text.ts";

interface KindLook {
  icon: LucideIcon;
  /** Of its icon's tile. */
  hue: number;
}

const LOOKS: Partial<Record<Kind, KindLook>> = {
  login: { icon: KeyRound, hue: 185 },
  passkey: { icon: Fingerprint, hue: 300 },
  account: { icon: AtSign, hue: 20 },
  card: { icon: CreditCard, hue: 260 },
  identity: { icon: IdCard, hue: 145 },
  note: { icon: StickyNote, hue: 85 },
};

export const lookOf = (kind: Kind): KindLook => LOOKS[kind] ?? { icon: Package, hue: 220 };

/** A summary of a login names no kind. */
export const kindName = (kind: Kind = "login"): string => t(`kind_${kind}`);

/** The label of a record's own field. A custom field is called by its name. */
export function fieldLabel(name: string): string {
  if (name === "notes") return t("loginNotes");
  return isTextFieldName(name) ? t(`field_${name}`) : name;
}

export const RULE_LABELS: Record<Rule, TextName> = {
  site: "ruleSite",
  host: "ruleHost",
  prefix: "rulePrefix",
  exact: "ruleExact",
  never: "ruleNever",
};

import { isTextFieldName, type TextFieldName } from "../../../src/record/kinds/text-fields.ts";
import { t, type TextName } from "../../platform/text.ts";
import { fieldLabel } from "../item/kind-looks.ts";
import type { LoginKind, ValueName } from "./values.ts";

const LABELS: Record<Exclude<ValueName, TextFieldName>, TextName> = {
  kind: "editorKind",
  site: "loginSite",
  rule: "editorRule",
  addresses: "loginAlsoOn",
  notes: "loginNotes",
  realm: "editorRealm",
  action: "loginAction",
  title: "editorTitle",
  folder: "loginFolder",
  tags: "itemTags",
  expires: "itemExpires",
  favourite: "itemFavourite",
  reprompt: "editorReprompt",
  customFields: "editorCustomFields",
  attachments: "itemAttachments",
};

export const KIND_LABELS: Record<LoginKind, TextName> = {
  form: "editorKindForm",
  httpAuth: "editorKindHttpAuth",
  noSite: "editorKindNoSite",
};

export const labelOf = (name: ValueName): string =>
  isTextFieldName(name) ? fieldLabel(name) : t(LABELS[name]);

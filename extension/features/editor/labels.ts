import type { TextName } from "../../platform/text.ts";
import type { LoginKind, ValueName } from "./values.ts";

export const FIELD_LABELS: Record<ValueName, TextName> = {
  kind: "editorKind",
  site: "loginSite",
  username: "uiUsername",
  password: "uiPassword",
  realm: "editorRealm",
  action: "loginAction",
  title: "editorTitle",
  notes: "loginNotes",
  totp: "editorTotp",
  folder: "loginFolder",
  alsoOn: "loginAlsoOn",
  customFields: "editorCustomFields",
};

export const KIND_LABELS: Record<LoginKind, TextName> = {
  form: "editorKindForm",
  httpAuth: "editorKindHttpAuth",
  noSite: "editorKindNoSite",
};

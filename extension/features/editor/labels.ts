import type { TextName } from "../../platform/text.ts";
import { ITEM_FIELD_LABELS } from "../item/kind-looks.ts";
import type { EditorKind, LoginKind, ValueName } from "./values.ts";

export const FIELD_LABELS: Record<ValueName, TextName> = {
  ...ITEM_FIELD_LABELS,
  kind: "editorKind",
  site: "loginSite",
  rule: "editorRule",
  addresses: "loginAlsoOn",
  password: "uiPassword",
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

/** The editor's heading for a new record, and for a stored one. */
export const HEADINGS: Record<EditorKind, [adding: TextName, editing: TextName]> = {
  form: ["editorNewTitle", "editorEditTitle"],
  httpAuth: ["editorNewTitle", "editorEditTitle"],
  noSite: ["editorNewTitle", "editorEditTitle"],
  account: ["editorNewAccount", "editorEditAccount"],
  card: ["editorNewCard", "editorEditCard"],
  identity: ["editorNewIdentity", "editorEditIdentity"],
  note: ["editorNewNote", "editorEditNote"],
  passkey: ["editorEditPasskey", "editorEditPasskey"],
};

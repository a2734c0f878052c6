import { KeystileError } from "../../errors.ts";

const MESSAGES = {
  EmptyOrigin: "is empty",
  InvalidOrigin: "is not an origin, such as a scheme and a host",
  EmptyPassword: "is empty",
  BothTargets: "and formActionOrigin are both present, and a login has only one",
  NoTarget: "and httpRealm are both missing, and a login needs one",
  IllegalFieldValue: "has the wrong type or holds a character that is not allowed",
  DuplicateLogin: "is already saved for this origin and target",
  NoSuchLogin: "belongs to no saved login",
  NoSuchItem: "belongs to no saved item",
  UnknownKind: "is not a kind of item that this version knows",
  MissingField: "is missing, and this kind of item needs it",
  AttachmentTooLarge: "include one that is larger than 25 MB",
  RecordTooLarge: "is over the limit of 10 MB of text",
  NestedTooDeeply: "has lists or objects nested more than 100 deep",
  NoSuchAttachment: "include one whose content is not on this device",
  EditConflict: "was changed elsewhere while it was being edited",
} as const;

export type RecordErrorCode = keyof typeof MESSAGES;

export class RecordError extends KeystileError<RecordErrorCode> {
  constructor(code: RecordErrorCode, field: string) {
    super(code, `The ${field} ${MESSAGES[code]}.`, field);
  }
}

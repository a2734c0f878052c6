export const SKIP_REASONS = {
  NoPassword: "It has no password.",
  NotALogin: "It is a note, a card or another item that is not a login.",
  Deleted: "It is in the recycle bin, or marked as deleted.",
  ExtraCells: "It has more cells than the header, so its password cannot be told. A value may lack quotes.",
  AboveHeader: "It is above the header.",
  PasswordNotText: "Its password is not stored as text, so it may have been altered.",
  IllegalValue: "A field has the wrong type, or holds a character that cannot be saved.",
  TooLarge: "It is over the limit of 10 MB for one entry.",
} as const;

export const REPAIR_REASONS = {
  SchemeAdded: "Its address had no scheme, so one was added.",
  AddressShortened: "Its address was cut down to the site.",
  AddressKeptAsField: "An address is not a web address, and is kept as a custom field.",
  TargetRepaired: "Its form action or realm was not usable as written.",
  UsernameTrimmed: "Spaces around its username were removed.",
  UsernameGuessed: "Its username was taken from a column with an unfamiliar name.",
  DateKeptAsField: "A date could not be read for certain, and is kept as a custom field.",
  EncodingGuessed: "It has accented letters or symbols, which were read as Windows-1252.",
  BackslashesRead: "Its backslashes were read the way KeePass writes them in a CSV file.",
  MayBeCutShort: "The file ends early in this row. Check that its password is whole.",
  AttachmentsLeft: "Its attachments or passkeys stay behind: Keystile does not store them.",
} as const;

export type SkipCode = keyof typeof SKIP_REASONS;
export type RepairCode = keyof typeof REPAIR_REASONS;

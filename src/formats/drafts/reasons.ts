export const SKIP_REASONS = {
  Empty: "It is empty.",
  Folder: "It only names a folder.",
  Deleted: "It is in the recycle bin, or marked as deleted.",
  FirefoxAccount: "It is Firefox's own key to your Mozilla account, not a login.",
  ExtraCells: "It has more cells than the header, so its password cannot be told. A value may lack quotes.",
  AboveHeader: "It is above the header.",
  PasswordNotText: "Its password is not stored as text, so it may have been altered.",
  IllegalValue: "A field has the wrong type, or holds a character that cannot be saved.",
  NestedTooDeeply: "It has lists or objects nested more than 100 deep.",
  TooLarge: "It is over the limit of 10 MB for one entry.",
} as const;

/** Only what a person should look at: a change that loses nothing and alters no sign-in is not listed. */
export const REPAIR_REASONS = {
  AddressKeptAsField: "An address is not a web address, and is kept as a custom field.",
  RuleNotKept:
    "Keystile has no rule like the one on an address, so it is not offered there. The address is kept as a custom field.",
  LinkNotKept: "Its linked fields are kept as empty ones, without the link.",
  FolderAddedToTitle: "Its folder was added to its title, to tell it from a login with another password.",
  TargetRepaired: "Its form action or realm was not usable as written.",
  UsernameTrimmed: "Spaces around its username were removed.",
  UsernameGuessed: "Its username was taken from a column with an unfamiliar name.",
  DateKeptAsField: "A date could not be read for certain, and is kept as a custom field.",
  EncodingGuessed: "It has accented letters or symbols, which were read as Windows-1252.",
  BackslashesRead: "Its backslashes were read the way KeePass writes them in a CSV file.",
  ApostropheRemoved: "The apostrophe that RoboForm puts before its password or username was removed.",
  MayBeEscaped:
    "It has HTML entities such as &amp;, which LastPass may have added. They are kept as written.",
  MayBeCutShort: "The file ends early in this row. Check that its password is whole.",
  ReferenceUnresolved:
    "Its password or another field is a KeePass reference to something that is not in the file. It is kept as written.",
  CodeUnusable: "Its one-time code secret gives no codes. It is kept as written.",
  PasskeyUnusable: "Its passkey's key is unusable, so it cannot sign in. What the file holds of it is kept.",
  PasskeyFlagsAssumed:
    "If the site refuses it, open this passkey in Keystile and untick “Tell the site it is backed up”. KeePassXC before 2.7.12 had that off.",
  NestingKeptAsText: "A field is nested more than 500 deep. Its innermost part is kept as text.",
  AttachmentMissing: "An attachment is not in the file. Its name is kept as a custom field.",
  AttachmentTooLarge:
    "An attachment is over the limit of 25 MB, and stays behind. Its name is kept as a custom field.",
  AttachmentOwnerUnknown:
    "The file does not tell which entry these attachments belong to, so they are in a note.",
} as const;

export type SkipCode = keyof typeof SKIP_REASONS;
export type RepairCode = keyof typeof REPAIR_REASONS;

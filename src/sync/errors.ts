import { KeystileError } from "../errors.ts";

const MESSAGES = {
  SyncOff: "Sync has not been set up.",
  SyncBadAddress: "The folder's address is not an https address without a name, password or query.",
  SyncInsecureAddress: "The folder's address must use https, unless it is on this computer.",
  SyncOffline: "The server could not be reached.",
  SyncTimeout: "The server took too long to answer.",
  SyncRedirected: "The server redirected the request, which sync does not follow.",
  SyncDownloadRedirected:
    "The server redirected a download to a place that did not hand over the file safely.",
  SyncUnknownSignIn: "The server asks for a kind of authentication other than Basic and Digest.",
  SyncNotAllowed: "The browser's permission to send data has been withdrawn.",
  SyncLoginRefused: "The server refused the username or password.",
  SyncForbidden: "The server does not let this account change the folder.",
  SyncServerFull: "The server could not store a file. It may be full.",
  SyncServerError: "The server failed.",
  SyncServerBusy: "The server asked for a pause.",
  SyncFileLocked: "The server keeps a file in the folder locked.",
  SyncCannotRename: "The server does not rename files.",
  SyncListingCut: "The server lists only some of the folder's files.",
  SyncIndexPage: "An index page in the folder keeps the server from listing it.",
  SyncNotWebDav: "The address is not a WebDAV folder.",
  SyncNothingToJoin: "The folder holds no vault.",
  SyncNewAddressEmpty: "The new address holds no vault. Disconnect first to start a folder there.",
  SyncTooLarge: "A file or listing is larger than sync accepts.",
  SyncBusy: "Another device kept changing the folder.",
  SyncUploadDamaged: "The server did not store a file as it was sent.",
  SyncTampered: "A file in the folder has been altered.",
  SyncAttachmentAltered:
    "An attachment in the folder has been altered. A device that has it will send it again.",
  SyncIncomplete: "A file is missing from the folder.",
  SyncRolledBack: "The folder is older than when this device last saw it.",
  SyncFolderEmpty: "The folder has been emptied.",
  SyncKeyChanged: "The folder has a new key that this device was not given.",
  SyncNewerFormat: "The folder was written by a newer version of Keystile.",
} as const;

export type SyncErrorCode = keyof typeof MESSAGES;

export class SyncError extends KeystileError<SyncErrorCode> {
  constructor(code: SyncErrorCode, field?: string) {
    super(code, MESSAGES[code], field);
  }
}

export class ServerBusyError extends SyncError {
  /** How long the server asked to be left alone. */
  readonly waitMs: number;

  constructor(waitMs: number) {
    super("SyncServerBusy");
    this.waitMs = waitMs;
  }
}

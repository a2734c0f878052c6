/** Holds sync's state. The name is kept here so that finding sync off loads none of its code. */
export const SYNC_DOCUMENT = "sync";

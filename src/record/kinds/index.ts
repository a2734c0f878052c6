import { account, type Account } from "./account.ts";
import { card, type Card } from "./card.ts";
import { identity, type Identity } from "./identity.ts";
import { login } from "./login.ts";
import { note, type Note } from "./note.ts";
import { passkey, type Passkey } from "./passkey.ts";

/** Any record but a login. */
export type Item = Passkey | Account | Card | Identity | Note;

/** In the order that lists of kinds show them. */
export const KINDS = { login, passkey, account, card, identity, note };

export type Kind = keyof typeof KINDS;
export type ItemKind = Item["kind"];

export const ALL_KINDS = Object.keys(KINDS) as Kind[];
export const ITEM_KINDS = ALL_KINDS.filter((kind): kind is ItemKind => kind !== "login");

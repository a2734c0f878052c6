import type { Login } from "../../login/login.ts";
import { duplicateKeys, mergeOwnFields, precedence } from "../../login/merge.ts";
import type { KindDescription } from "./description.ts";

export const login = {
  fields: [
    { name: "origin", type: "origin", required: true },
    { name: "username", type: "text" },
    { name: "password", type: "text", secret: true, required: true },
    { name: "totp", type: "text", secret: true },
  ],
  area: "sites",
  hasAddresses: true,
  isUnique: true,
  changeTime: "timePasswordChanged",
  follows: "password",
  origin: ({ origin }) => origin,
  duplicateKeys,
  precedence,
  mergeOwnFields,
  // Naming a realm alone turns a form login into an HTTP auth one.
  impliedChanges: ({ httpRealm }) => (typeof httpRealm === "string" ? { formActionOrigin: null } : {}),
} as const satisfies KindDescription<Login>;

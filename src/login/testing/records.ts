import fc from "fast-check";
import { fixup } from "../validate.ts";

export const formLogin = (fields = {}) => ({
  origin: "https://shop.example",
  formActionOrigin: "",
  username: "reader",
  password: "first secret",
  ...fields,
});

export const authLogin = (fields = {}) =>
  formLogin({ formActionOrigin: null, httpRealm: "Staff", ...fields });

const anyText = fc.oneof(
  fc.string({ unit: "binary" }),
  fc.string(),
  fc.constantFrom(" a ", "=1+1", 'a"b,\r\n'),
);
const credential = anyText.map((text) => text.replaceAll("\0", ""));
const password = credential.map((text) => text || "x");
const oneLine = credential.map((text) => text.replace(/[\r\n]/g, ""));
const time = fc.oneof(fc.constant(0), fc.integer({ min: 1, max: 4_000_000_000_000 }));

export const anyOrigin = fc.oneof(
  fc.domain().map((host) => `https://${host}`),
  fc.constantFrom(
    "http://shop.example:1234",
    "ftp://ftp.shop.example",
    "moz-proxy://127.0.0.1:8888",
    "chrome://MyOldAddon",
    "android://aGFzaA==@example.app/",
    "file://",
    "https://[::1]",
    "https://xn--bcher-kva.example",
  ),
);

const target = fc.oneof(
  fc.record({ httpRealm: oneLine }),
  fc.record({
    formActionOrigin: fc.oneof(anyOrigin, fc.constantFrom("", "javascript:")),
    usernameField: oneLine,
    passwordField: oneLine,
  }),
);

const fields = fc.record(
  {
    id: fc.uuid(),
    origin: anyOrigin,
    username: credential,
    password,
    timesUsed: fc.nat(),
    timeCreated: time,
    timeLastUsed: time,
    timePasswordChanged: time,
    title: anyText,
    notes: anyText,
    totp: anyText,
    folder: anyText,
    alsoOn: fc.uniqueArray(anyOrigin, { maxLength: 3 }),
    history: fc.array(fc.record({ password, time }), { maxLength: 3 }),
    customFields: fc.array(fc.record({ name: anyText, value: anyText }), { maxLength: 3 }),
    fromAnotherProgram: fc.oneof(anyText, fc.record({ depth: fc.nat() }, { noNullPrototype: true })),
  },
  { requiredKeys: ["id", "origin", "username", "password", "timeCreated"] },
);

/** Any valid record, with optional and unknown fields. */
export const anyLogin = fc.tuple(fields, target).map(([rest, where]) => fixup({ ...rest, ...where }));

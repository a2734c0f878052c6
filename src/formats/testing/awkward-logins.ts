import { NO_SITE } from "../../record/fields/no-site.ts";
import { fixup } from "../../login/validate.ts";

const times = {
  timeCreated: 1_600_000_000_123,
  timeLastUsed: 1_700_000_000_456,
  timePasswordChanged: 1_650_000_000_789,
};

/** Records that between them use every field, and every kind of value that a file format tends to spoil. */
export const AWKWARD_LOGINS = [
  {
    id: "everything",
    origin: "https://shop.example",
    formActionOrigin: "https://login.shop.example",
    username: "reader@mail.example",
    password: ' <p&"ss>, wörd\\ 🔑 ',
    usernameField: "user",
    passwordField: "pass",
    timesUsed: 7,
    title: "Shop",
    notes: "First line\n\tSecond line",
    totp: "JBSWY3DPEHPK3PXP",
    folder: "Home/Shopping",
    alsoOn: ["https://shop.test", "https://xn--bcher-kva.example"],
    history: [
      { password: "second secret", time: 1_650_000_000_789 },
      { password: "first secret", time: 1_620_000_000_000 },
    ],
    customFields: [
      { name: "PIN", value: "0042", hidden: true },
      { name: "PIN", value: "twice" },
      { name: "Password", value: "a reserved name" },
      { name: "", value: "" },
    ],
    fromAnotherProgram: { list: [1, null, "two"] },
  },
  {
    id: "{realm}",
    origin: "https://intranet.example:8443",
    httpRealm: 'Stäff "only"',
    username: "work-account",
    password: "=1+1",
  },
  { id: "any realm", origin: "moz-proxy://127.0.0.1:8888", httpRealm: "", username: "", password: "007" },
  { id: "no site", origin: NO_SITE, formActionOrigin: "", title: "Wi-Fi", password: "{REF:P@I:00} key" },
  {
    id: "control characters",
    origin: "android://aGFzaA==@example.app/",
    formActionOrigin: "javascript:",
    username: " bell\u0007 ",
    password: "lone\rreturn\r\n\u001b",
    title: "",
    notes: "lone\rreturn, nul\0, \u0085, \ufffe and half a pair \ud83d",
    folder: "/a//b",
  },
].map((fields) => fixup({ ...times, ...fields }));

export const byId = (logins) => logins.toSorted((a, b) => (a.id < b.id ? -1 : 1));

import { account, attachment, card, identity, note, passkey } from "../../record/testing/items.ts";
import { fixupItem } from "../../record/validate.ts";
import { fixup } from "../../login/validate.ts";
import { AWKWARD_LOGINS } from "./awkward-logins.ts";
import { P256 } from "./passkeys.ts";

const times = { timeCreated: 1_600_000_000_123, timeLastUsed: 1_700_000_000_456 };

const RULED_LOGIN = fixup({
  ...times,
  id: "ruled",
  title: "Games",
  origin: "https://games.example",
  url: "https://games.example/in?from=mail",
  rule: "prefix",
  otherAddresses: [
    { url: "https://*.games.test" },
    { url: "https://store.example/pay", rule: "exact" },
    { url: "https://forum.games.test", rule: "never" },
  ],
  formActionOrigin: "",
  username: "player",
  password: "{TITLE} is no placeholder",
  totp: "otpauth://totp/Steam:player?secret=GEZDGNBVGY3TQOJQGEZDGNBVGY3TQOJQ&issuer=Steam",
  tags: ["weekend", "a, b"],
  favourite: true,
  reprompt: true,
  expires: 1_900_000_000_789,
  attachments: [attachment("codes.txt", "1111 2222")],
});

const ITEMS = [
  note({
    folder: "Home",
    archived: true,
    customFields: [
      { name: "PIN", value: "1122", hidden: true, section: "Checking" },
      { name: "PIN", value: "3344", hidden: true, section: "Savings" },
    ],
    attachments: [attachment("z.txt", "1111 2222"), attachment("a.txt", "One"), attachment("a.txt", "")],
  }),
  card({ customFields: [{ name: "Card number", value: "a name that is taken" }] }),
  identity({
    ...{ street: "1 Mill Lane", street2: "Flat 2", country: "Britain", email: "a@mail.example" },
    ...{ houseNumber: "1", floor: "3", flat: "2", district: "Holbeck" },
    ...{ phoneticGivenName: "イチロウ", phoneticFamilyName: "サトウ" },
  }),
  account({ title: "By code", totp: "JBSWY3DPEHPK3PXP", rule: "host" }),
  passkey({ title: "Shop key", privateKey: P256.pkcs8, algorithm: -7, prfSecret: "-_-_", backedUp: false }),
].map((fields) => fixupItem({ ...times, id: fields.kind, timeChanged: 1_650_000_000_789, ...fields }));

/** Records that between them use every kind, rule and mark. Their attachments carry their content. */
export const AWKWARD_RECORDS = [...AWKWARD_LOGINS, RULED_LOGIN, ...ITEMS];

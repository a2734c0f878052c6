import { zip } from "./files.ts";
import { CARD, JANUARY, OTP, PERSON, SHOP } from "./sample-values.ts";

export const onePassword = (items, files = {}) =>
  zip({ "export.data": { accounts: [{ vaults: [{ attrs: { name: "Home" }, items }] }] }, ...files });

/** Each field is an id, a title, a kind and a value. */
const section = (title, ...fields) => ({
  title,
  fields: fields.map(([id, name, kind, value]) => ({ id, title: name, value: { [kind]: value } })),
});

export const onePasswordItem = (categoryUuid, title, details, overview = {}, rest = {}) => ({
  uuid: title.toLowerCase(),
  categoryUuid,
  overview: { title, ...overview },
  details,
  ...rest,
});

export const signIn = (password) => [
  { designation: "username", value: "reader" },
  { designation: "password", value: password },
];

export const ONE_PASSWORD_SAMPLE = {
  format: "1password-1pux",
  file: onePassword(
    [
      onePasswordItem(
        "001",
        "Shop",
        {
          loginFields: signIn("s3cret"),
          sections: [
            section("Checking", ["a", "PIN", "concealed", "1122"]),
            section("Savings", ["b", "PIN", "concealed", "3344"], ["c", "See also", "reference", "box"]),
            section("", [
              "d",
              "Contract",
              "file",
              { fileName: "terms.pdf", documentId: "d2", decryptedSize: 5 },
            ]),
          ],
        },
        {
          url: "https://shop.example",
          urls: [{ url: "https://shop.example", mode: "host" }],
          tags: ["home/shops"],
        },
        { favIndex: 1 },
      ),
      onePasswordItem("110", "Box", {
        sections: [
          section(
            "",
            ["url", "URL", "string", "https://box.example"],
            ["username", "Benutzer", "string", "root"],
            ["password", "Passwort", "concealed", "rack"],
          ),
        ],
      }),
      onePasswordItem(
        "001",
        "By code",
        { loginFields: signIn(""), sections: [section("", ["t", "code", "totp", OTP])] },
        { url: "https://sso.example" },
      ),
      onePasswordItem("002", "Everyday", {
        sections: [
          section(
            "",
            ["cardholder", "Karteninhaber", "string", "A Reader"],
            ["ccnum", "Nummer", "creditCardNumber", CARD.number],
            ["cvv", "Prüfnummer", "concealed", "737"],
            ["expiry", "Ablauf", "monthYear", 203104],
            ["type", "Typ", "creditCardType", "visa"],
          ),
          section("Details", ["pin", "Geheimzahl", "concealed", "9021"]),
        ],
      }),
      onePasswordItem("004", "Me", {
        sections: [
          section(
            "Person",
            ["firstname", "Vorname", "string", "Avid"],
            ["lastname", "Nachname", "string", "Reader"],
            ["birthdate", "Geboren", "date", JANUARY / 1000],
          ),
          section(
            "Post",
            [
              "address",
              "Adresse",
              "address",
              { street: "1 Mill Lane", city: "Leeds", zip: "LS1", state: "", country: "gb" },
            ],
            ["defphone", "Telefon", "phone", "0113"],
          ),
          section(
            "Internet",
            ["username", "Benutzer", "string", "avidr"],
            ["email", "E-Mail", "email", { email_address: "avid@mail.example", provider: null }],
          ),
        ],
      }),
      onePasswordItem("114", "Deploy", {
        sections: [
          section("", [
            "private_key",
            "key",
            "sshKey",
            {
              privateKey: "PKCSFORM",
              metadata: {
                privateKey: "OPENSSHFORM",
                publicKey: "PUBLICPART",
                fingerprint: "print",
                keyType: "ed25519",
              },
            },
          ]),
        ],
      }),
      onePasswordItem(
        "106",
        "Passport",
        { sections: [section("", ["expiry_date", "Gültig bis", "date", JANUARY / 1000])] },
        {},
        { state: "archived" },
      ),
      onePasswordItem("006", "Scan", { documentAttributes: { fileName: "export.data", documentId: "d1" } }),
      onePasswordItem("006", "Lost", { documentAttributes: { fileName: "gone.png", documentId: "d3" } }),
    ],
    { "files/d1__export.data": "A scan", "files/d2__terms.pdf": "Terms" },
  ),
  logins: [
    {
      ...SHOP,
      rule: "host",
      favourite: true,
      tags: ["home/shops"],
      customFields: [
        { name: "PIN", value: "1122", section: "Checking" },
        { name: "PIN", value: "3344", section: "Savings" },
        { name: "See also", value: "Box" },
      ],
      attachments: [{ name: "terms.pdf" }],
    },
    { origin: "https://box.example", username: "root", password: "rack" },
  ],
  items: [
    { kind: "account", origin: "https://sso.example", totp: OTP },
    CARD,
    { ...PERSON, phone: "0113", email: "avid@mail.example", postalCode: "LS1" },
    { kind: "note", title: "Deploy" },
    { kind: "note", archived: true, expires: Date.UTC(2024, 0, 31) },
    { kind: "note", attachments: [{ name: "export.data", size: 6 }] },
    { kind: "note", title: "Lost" },
  ],
  masked: ["1122", "9021", "PKCSFORM", "OPENSSHFORM"],
  // The heading of fields that are all the identity's own.
  excused: ["Post"],
  plain: ["PUBLICPART"],
  repaired: { 9: "AttachmentMissing" },
};

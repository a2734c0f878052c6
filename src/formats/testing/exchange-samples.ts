import { P256 } from "./passkeys.ts";
import { CARD, JANUARY, PERSON, SHOP } from "./sample-values.ts";

const field = (value, fieldType = "string", label) => ({ fieldType, value, label });
export const exchange = (items, collections = []) => ({
  version: { major: 1, minor: 0 },
  exporterRpId: "manager.example",
  accounts: [{ id: "YQ", collections, items }],
});
export const exchangePasskey = (key, rest = {}) => ({
  type: "passkey",
  ...{
    credentialId: "AQID",
    rpId: "shop.example",
    username: "reader",
    userDisplayName: "Avid",
    userHandle: "CQgH",
    key,
  },
  ...rest,
});

export const EXCHANGE_SAMPLE = {
  format: "cxf-json",
  file: exchange(
    [
      {
        id: "MQ",
        title: "Shop",
        favorite: true,
        tags: ["weekly"],
        creationAt: JANUARY / 1000,
        scope: {
          urls: ["https://shop.example/in"],
          androidApps: [{ bundleId: "example.shop", name: "Shop app" }],
        },
        credentials: [
          { type: "basic-auth", username: field("reader"), password: field("s3cret", "concealed-string") },
          {
            type: "totp",
            secret: "JBSWY3DPEHPK3PXP",
            period: 60,
            digits: 8,
            algorithm: "sha256",
            issuer: "Shop",
          },
          exchangePasskey(P256.pkcs8, {
            fido2Extensions: {
              hmacCredentials: { algorithm: "hmac-sha256", credWithUV: "d2l0aA", credWithoutUV: "b3V0" },
            },
          }),
          { type: "note", content: field("Hello") },
          { type: "custom-fields", label: "Questions", fields: [field("heron", "concealed-string", "Pet")] },
        ],
      },
      {
        title: "Everyday",
        credentials: [
          {
            type: "credit-card",
            number: field(CARD.number),
            fullName: field("A Reader"),
            verificationNumber: field("737"),
            expiryDate: field("2031-04", "year-month"),
            pin: field("9021", "concealed-string"),
          },
        ],
      },
      {
        title: "Me",
        credentials: [
          { type: "person-name", given: field("Avid"), surname: field("Reader"), generation: field("III") },
          { type: "address", streetAddress: field("1 Mill Lane\nFlat 2"), city: field("Leeds") },
          { type: "passport", passportNumber: field("P4455"), fullName: field("AVID QUILL READER") },
        ],
      },
      {
        title: "Attic",
        credentials: [
          { type: "wifi", ssid: field("attic"), passphrase: field("wifi key", "concealed-string") },
        ],
      },
      {
        title: "Robot",
        credentials: [
          { type: "api-key", key: field("ROBOTKEY", "concealed-string") },
          { type: "yet-to-come", colour: "teal" },
        ],
      },
      {
        title: "Scan",
        credentials: [
          { type: "file", id: "Zg", name: "scan.png" },
          { type: "item-reference", reference: { item: "MQ" } },
        ],
      },
    ],
    [{ title: "Home", items: [], subCollections: [{ title: "Shops", items: [{ item: "MQ" }] }] }],
  ),
  logins: [
    {
      ...SHOP,
      ...{
        url: "https://shop.example/in",
        folder: "Home/Shops",
        notes: "Hello",
        tags: ["weekly"],
        timeCreated: JANUARY,
      },
      totp: "otpauth://totp/Shop?secret=JBSWY3DPEHPK3PXP&period=60&digits=8&algorithm=SHA256&issuer=Shop",
    },
  ],
  items: [
    { kind: "passkey", prfSecret: "d2l0aA", prfSecretUnverified: "b3V0" },
    CARD,
    { ...PERSON, street2: "Flat 2" },
    ...["Attic", "Robot", "Scan"].map((title) => ({ kind: "note", title })),
  ],
  masked: ["heron", "9021", "P4455", "wifi key", "ROBOTKEY"],
  repaired: { 6: "AttachmentMissing" },
};

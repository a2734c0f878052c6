import { createCipheriv, createHmac } from "node:crypto";
import { zip } from "./files.ts";
import { P256 } from "./passkeys.ts";
import { JANUARY, OTP, SHOP } from "./sample-values.ts";

export const bitwarden = (...items) => ({
  encrypted: false,
  folders: [{ id: "f", name: "Home/Money" }],
  items,
});

export const bitwardenLogin = (name, login, rest = {}) => ({
  id: `id of ${name}`,
  type: 1,
  name,
  creationDate: "2023-07-04T08:30:00.000Z",
  login: { username: "reader", password: "s3cret", ...login },
  ...rest,
});

export const bitwardenPasskey = (rest = {}) => ({
  credentialId: "00010203-0405-0607-0809-0a0b0c0d0e0f",
  keyType: "public-key",
  keyAlgorithm: "ECDSA",
  keyCurve: "P-256",
  keyValue: P256.pkcs8,
  rpId: "shop.example",
  rpName: "Shop front",
  userHandle: "aGFuZGxl",
  userName: "reader",
  userDisplayName: "Avid Reader",
  counter: "12",
  discoverable: "true",
  creationDate: "2024-01-31T10:00:00.000Z",
  ...rest,
});

/** Bitwarden's password-protected export, sealed with Node's own ciphers under a key that the caller derived. */
export function protectedExport(content, key, kdf) {
  const expanded = (use) => createHmac("sha256", key).update(`${use}\x01`).digest();
  const sealed = (text) => {
    const iv = Buffer.alloc(16, 7);
    const cipher = createCipheriv("aes-256-cbc", expanded("enc"), iv);
    const data = Buffer.concat([cipher.update(text), cipher.final()]);
    const mac = createHmac("sha256", expanded("mac")).update(iv).update(data).digest();
    return `2.${[iv, data, mac].map((part) => part.toString("base64")).join("|")}`;
  };
  const [encKeyValidation_DO_NOT_EDIT, data] = ["any", JSON.stringify(content)].map(sealed);
  return { encrypted: true, passwordProtected: true, ...kdf, encKeyValidation_DO_NOT_EDIT, data };
}

const IDENTITY = {
  title: "Dr",
  firstName: "Avid",
  middleName: "Quill",
  lastName: "Reader",
  address1: "1 Mill Lane",
  address2: "Flat 2",
  address3: "Rear door",
  city: "Leeds",
  state: "Yorkshire",
  postalCode: "LS1 4AB",
  country: "GB",
  company: "Pageturners",
  email: "avid@mail.example",
  phone: "0113 496 0001",
  ssn: "078-05-1120",
  username: "avidr",
  passportNumber: "P4455",
  licenseNumber: "L6677",
};

export const BITWARDEN_SAMPLE = {
  format: "bitwarden-json",
  file: zip({
    "attachments/id of Shop/data.json": "An attachment under the export's own name",
    "attachments/Deploy_ key/credentials.csv": "user,password\ndeploy,attached",
    "attachments/Nobody/stray.txt": "Whose is this?",
    "__MACOSX/attachments/._stray.txt": "",
    "data.json": bitwarden(
      bitwardenLogin(
        "Shop",
        { uris: [{ uri: "https://shop.example/in?from=mail" }], fido2Credentials: [bitwardenPasskey()] },
        {
          favorite: true,
          reprompt: 1,
          folderId: "f",
          fields: [{ name: "Linked", value: null, type: 3, linkedId: 100 }],
        },
      ),
      bitwardenLogin(
        "Key only",
        {
          password: null,
          uris: [{ uri: "https://shop.example" }],
          fido2Credentials: [bitwardenPasskey({ credentialId: "b64.-_8", counter: "0" })],
        },
        { notes: "Laptop" },
      ),
      bitwardenLogin("Code only", { password: null, totp: OTP, uris: [{ uri: "sso.example", match: 1 }] }),
      {
        type: 2,
        name: "Diary",
        notes: "Dear diary",
        secureNote: { type: 0 },
        archivedDate: "2024-01-31T10:00:00Z",
      },
      {
        type: 3,
        name: "Everyday",
        card: {
          cardholderName: "A Reader",
          brand: "Visa",
          number: "4111111111111111",
          expMonth: "4",
          expYear: "2031",
          code: "737",
        },
      },
      { type: 4, name: "Me", identity: IDENTITY },
      {
        type: 5,
        name: "Deploy: key",
        sshKey: {
          privateKey: "PRIVATEPART",
          publicKey: "ssh-ed25519 PUBLICPART",
          keyFingerprint: "SHA256:print",
        },
      },
      {
        type: 6,
        name: "Savings",
        bankAccount: { bankName: "Mill Bank", accountNumber: "5566", pin: "9021" },
      },
      { type: 99, name: "Yet to come", novelty: { parts: [{ colour: "teal" }] } },
    ),
  }),
  logins: [
    {
      ...SHOP,
      url: "https://shop.example/in?from=mail",
      favourite: true,
      reprompt: true,
      folder: "Home/Money",
      attachments: [{ name: "data.json", size: 41 }],
    },
  ],
  items: [
    {
      kind: "passkey",
      credentialId: "AAECAwQFBgcICQoLDA0ODw",
      counter: 12,
      reprompt: true,
      timeCreated: JANUARY,
    },
    { kind: "passkey", credentialId: "-_8", title: "Key only", notes: "Laptop" },
    { kind: "account", origin: "https://sso.example", rule: "host", username: "reader", totp: OTP },
    { kind: "note", notes: "Dear diary", archived: true },
    {
      kind: "card",
      holder: "A Reader",
      number: "4111111111111111",
      expiryMonth: 4,
      expiryYear: 2031,
      securityCode: "737",
    },
    {
      kind: "identity",
      ...{
        givenName: "Avid",
        middleName: "Quill",
        familyName: "Reader",
        street: "1 Mill Lane",
        street2: "Flat 2",
      },
      ...{
        city: "Leeds",
        region: "Yorkshire",
        postalCode: "LS1 4AB",
        country: "GB",
        organization: "Pageturners",
      },
      ...{ email: "avid@mail.example", phone: "0113 496 0001" },
    },
    { kind: "note", attachments: [{ name: "credentials.csv" }] },
    { kind: "note", title: "Savings" },
    { kind: "note", customFields: [{ name: "Colour", value: "teal", section: "Novelty" }] },
    { kind: "note", title: "Nobody", attachments: [{ name: "stray.txt" }] },
  ],
  masked: ["078-05-1120", "P4455", "L6677", "PRIVATEPART", "5566", "9021"],
  plain: ["ssh-ed25519 PUBLICPART", "SHA256:print", "Mill Bank"],
  repaired: { 1: "LinkNotKept", 10: "AttachmentOwnerUnknown" },
};

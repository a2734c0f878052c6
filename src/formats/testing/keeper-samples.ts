import { P256 } from "./passkeys.ts";
import { CARD, PERSON, SHOP } from "./sample-values.ts";

export const KEEPER_SAMPLE = {
  format: "keeper-json",
  file: {
    records: [
      {
        $type: "login",
        title: "Shop",
        login: "reader",
        password: "s3cret",
        login_url: "https://shop.example",
        folders: [{ shared_folder: "Family", folder: "Home\\Shops" }],
        custom_fields: {
          "$securityQuestion::1": { question: "First pet", answer: "heron" },
          "$passkey::1": {
            privateKey: P256.jwk,
            credentialId: "AQID",
            userId: "CQgH",
            relyingParty: "shop.example",
            username: "reader",
            signCount: 3,
          },
        },
      },
      {
        $type: "bankCard",
        title: "Everyday",
        custom_fields: {
          "$paymentCard::1": {
            cardNumber: CARD.number,
            cardExpirationDate: "04/2031",
            cardSecurityCode: "737",
          },
          "$text:cardholderName:1": "A Reader",
          "$pinCode::1": "9021",
        },
      },
      {
        $type: "contact",
        title: "Me",
        custom_fields: {
          "$name::1": { first: "Avid", last: "Reader" },
          "$address::1": { street1: "1 Mill Lane", city: "Leeds" },
          "$phone::1": [{ number: "0113", ext: "77" }, { number: "0114" }],
        },
      },
      {
        $type: "encryptedNotes",
        title: "Diary",
        notes: "Private",
        custom_fields: { "$note::1": "Dear diary" },
      },
      {
        $type: "sshKeys",
        title: "Deploy",
        custom_fields: { "$keyPair::1": { publicKey: "PUBLICPART", privateKey: "PRIVATEPART" } },
      },
    ],
  },
  logins: [{ ...SHOP, folder: "Family/Home/Shops" }],
  items: [
    { kind: "passkey", counter: 3, algorithm: -7 },
    CARD,
    { ...PERSON, phone: "0113" },
    { kind: "note", notes: "Dear diary\n\nPrivate" },
    { kind: "note", title: "Deploy" },
  ],
  masked: ["heron", "9021", "PRIVATEPART"],
  plain: ["PUBLICPART"],
  excused: Object.values(P256.jwk),
};

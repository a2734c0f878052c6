import { CARD, PERSON, SHOP } from "./sample-values.ts";

const enpassField = (type, label, value, rest = {}) => ({ type, label, value, ...rest });
export const ENPASS_SAMPLE = {
  format: "enpass-json",
  file: {
    folders: [
      { uuid: "p", title: "Home", parent_uuid: "" },
      { uuid: "q", title: "Money", parent_uuid: "p" },
      { uuid: "r", title: "Work" },
    ],
    items: [
      {
        category: "login",
        title: "Shop",
        folders: ["q", "p", "r"],
        archived: 1,
        favorite: 1,
        fields: [
          enpassField("username", "Username", "reader"),
          enpassField("password", "Password", "s3cret"),
          enpassField("url", "Website", "https://shop.example"),
          enpassField("section", "Questions", ""),
          enpassField("text", "Pet", "heron", { sensitive: 1 }),
        ],
        attachments: [{ name: "terms.txt", data: "VGVybXM=", size: 5, kind: "text/plain" }],
      },
      {
        category: "creditcard",
        title: "Everyday",
        fields: [
          enpassField("ccName", "Inhaber", "A Reader"),
          enpassField("ccNumber", "Nummer", CARD.number),
          enpassField("ccCvc", "Prüfziffer", "737"),
          enpassField("ccExpiry", "Gültig", "04/31"),
          enpassField("ccPin", "Geheimzahl", "9021", { sensitive: 1 }),
          enpassField("password", "Password", "banking"),
          enpassField("url", "Website", "https://bank.example"),
        ],
      },
      {
        category: "identity",
        title: "Me",
        fields: [
          [130, "Avid"],
          [132, "Reader"],
          [143, "1 Mill Lane"],
          [144, "Leeds"],
        ].map(([uid, value]) => enpassField("text", "", value, { uid })),
      },
      { category: "note", template_type: "note.default", title: "Diary", note: "Dear diary" },
    ],
  },
  logins: [
    {
      ...SHOP,
      ...{ folder: "Home/Money", tags: ["Work"], archived: true, favourite: true },
      customFields: [{ name: "Pet", section: "Questions", hidden: true }],
      attachments: [{ name: "terms.txt", size: 5 }],
    },
    { origin: "https://bank.example", password: "banking" },
  ],
  items: [CARD, PERSON, { kind: "note", notes: "Dear diary" }],
  masked: ["9021"],
  excused: ["04/31"],
};

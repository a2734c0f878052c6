import { NO_SITE } from "../../record/fields/no-site.ts";
import { zip } from "./files.ts";
import { JANUARY, JULY, OTP, SHOP } from "./sample-values.ts";

/** Each program's JSON, XML or zip export, and what reading it should give. */
export const STRUCTURED_SAMPLES = [
  {
    format: "bitwarden-json",
    file: {
      encrypted: false,
      folders: [{ id: "f", name: "Home" }],
      items: [
        {
          type: 1,
          name: "Shop",
          folderId: "f",
          creationDate: "2023-07-04T08:30:00.000Z",
          passwordHistory: [{ password: "older", lastUsedDate: "2024-01-31T10:00:00.000Z" }],
          fields: [{ name: "PIN", value: "0042", type: 1 }],
          login: {
            username: "reader",
            password: "s3cret",
            totp: OTP,
            uris: [
              { uri: "https://never.example", match: 5 },
              { uri: "shop.example" },
              { uri: "https://shop.test" },
            ],
          },
        },
        { type: 3, name: "Card" },
        { type: 1, deletedDate: "2024-01-31", login: { password: "p" } },
        { type: 1, login: { password: 7 } },
      ],
    },
    logins: [
      {
        ...SHOP,
        folder: "Home",
        totp: OTP,
        alsoOn: ["https://shop.test"],
        otherAddresses: [{ url: "https://shop.test" }, { url: "https://never.example", rule: "never" }],
        timeCreated: JULY,
        timePasswordChanged: JANUARY,
        history: [{ password: "older", time: JANUARY }],
        customFields: [{ name: "PIN", value: "0042", hidden: true }],
      },
    ],
    items: [{ kind: "card", title: "Card" }],
    skipped: { 3: "Deleted", 4: "PasswordNotText" },
    excused: ["7"],
  },
  {
    format: "1password-1pux",
    file: zip({
      "export.attributes": { version: 3 },
      "files/icon.png": "",
      "export.data": {
        accounts: [
          {
            vaults: [
              {
                attrs: { name: "Home" },
                items: [
                  {
                    categoryUuid: "001",
                    createdAt: JULY / 1000,
                    overview: {
                      title: "Shop",
                      url: "https://shop.example",
                      urls: [{ url: "https://shop.example" }, { url: "https://shop.test" }],
                    },
                    details: {
                      notesPlain: "Hello",
                      loginFields: [
                        { designation: "username", value: "reader" },
                        { designation: "password", value: "s3cret" },
                        { name: "remember", fieldType: "C", value: "✓" },
                      ],
                      sections: [
                        {
                          fields: [
                            { title: "code", value: { totp: OTP } },
                            { title: "PIN", value: { concealed: "0042" } },
                          ],
                        },
                      ],
                      passwordHistory: [{ value: "older", time: JANUARY / 1000 }],
                    },
                  },
                  {
                    item: {
                      categoryUuid: "109",
                      overview: { title: "Router" },
                      details: {
                        sections: [
                          { fields: [{ id: "wireless_password", value: { concealed: "wifi key" } }] },
                        ],
                      },
                    },
                  },
                  {
                    categoryUuid: "003",
                    overview: { title: "Diary" },
                    details: { notesPlain: "Dear diary" },
                  },
                  { categoryUuid: "005", trashed: true, details: { password: "p" } },
                ],
              },
            ],
          },
        ],
      },
    }),
    logins: [
      {
        ...SHOP,
        totp: OTP,
        notes: "Hello",
        folder: "Home",
        timeCreated: JULY,
        alsoOn: ["https://shop.test"],
        history: [{ password: "older", time: JANUARY }],
        customFields: [{ name: "PIN", value: "0042", hidden: true }],
      },
      { origin: NO_SITE, title: "Router", password: "wifi key" },
    ],
    items: [{ kind: "note", title: "Diary", notes: "Dear diary" }],
    skipped: { 4: "Deleted" },
  },
  {
    format: "proton-pass-json",
    file: zip({
      "Proton Pass/data.json": {
        vaults: {
          v: {
            name: "Home",
            items: [
              {
                state: 1,
                data: {
                  type: "login",
                  metadata: { name: "Shop" },
                  content: { itemEmail: "reader", password: "s3cret", urls: ["https://shop.example"] },
                },
              },
              { state: 2, data: { type: "login", content: { password: "p" } } },
            ],
          },
        },
      },
    }),
    logins: [{ ...SHOP, folder: "Home" }],
    skipped: { 2: "Deleted" },
  },
  {
    format: "enpass-json",
    file: {
      items: [
        {
          category: "login",
          title: "Shop",
          fields: [
            { type: "email", value: "reader" },
            { type: "password", value: "s3cret" },
            { type: "url", value: "shop.example" },
          ],
        },
      ],
    },
    logins: [{ ...SHOP, title: "Shop" }],
  },
  {
    format: "firefox-json",
    file: [
      {
        guid: "g",
        hostname: "https://shop.example",
        formSubmitURL: "",
        httpRealm: null,
        username: "reader",
        password: "s3cret",
        timesUsed: 3,
        unheardOf: [1],
      },
      { hostname: "staff.example", formSubmitURL: null, httpRealm: "", password: "p" },
      { id: "gone", deleted: true },
      { hostname: "https://shop.example", password: "nul\0" },
    ],
    logins: [
      { ...SHOP, id: "g", timesUsed: 3, unheardOf: [1] },
      { origin: "https://staff.example", httpRealm: "", formActionOrigin: null },
    ],
    skipped: { 3: "Deleted", 4: "IllegalValue" },
    excused: ["nul\0"],
  },
  {
    format: "keeper-json",
    file: {
      records: [
        {
          title: "Shop",
          login: "reader",
          password: "s3cret",
          login_url: "https://shop.example",
          custom_fields: { "$oneTimeCode::1": OTP },
          folders: [{ folder: "Home" }],
        },
      ],
    },
    logins: [{ ...SHOP, totp: OTP, folder: "Home" }],
  },
  {
    format: "xml",
    file: `<?xml version="1.0"?><passwordsafe delimiter="»"><entry><group>Home</group><title>Shop</title><username>reader</username>
      <password><![CDATA[s3cret]]></password><url>shop.example</url><notes>One»Two</notes><pwhistory><history_entries><history_entry>
      <changedx>2024-01-31T10:00:00</changedx><oldpassword>older</oldpassword></history_entry></history_entries></pwhistory></entry></passwordsafe>`,
    logins: [{ ...SHOP, folder: "Home", notes: "One\nTwo", history: [{ password: "older", time: JANUARY }] }],
  },
];

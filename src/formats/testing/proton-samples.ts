import { NO_SITE } from "../../record/fields/no-site.ts";
import { zip } from "./files.ts";
import { P256, protonContent } from "./passkeys.ts";
import { CARD, JANUARY, OTP, PERSON, SHOP } from "./sample-values.ts";

export const protonItem = (type, name, content, rest = {}) => ({
  state: 1,
  data: { type, metadata: { name }, content, extraFields: rest.extraFields },
  ...rest.entry,
});
export const proton = (...items) => ({
  vaults: { v: { name: "Home", items, folders: [{ folderId: "s", name: "Shops" }] } },
});
const extra = (fieldName, type, content) => ({ fieldName, type, data: { content } });
const EXPORTED_NAME = "terms.AbCdEfGhIjKlMnOpQrSt.pdf";

export const PROTON_SAMPLE = {
  format: "proton-pass-json",
  file: zip({
    [`Proton Pass/files/${EXPORTED_NAME}`]: "Terms",
    "Proton Pass/data.json": proton(
      protonItem(
        "login",
        "Shop",
        {
          itemUsername: "reader",
          itemEmail: "avid@mail.example",
          password: "s3cret",
          urls: [],
          autofillUrls: [{ url: "https://shop.example/", mode: 1 }],
          passkeys: [
            {
              content: protonContent(P256),
              rpId: "shop.example",
              rpName: "Shop front",
              userName: "reader",
              note: "Phone",
              createTime: JANUARY / 1000,
            },
          ],
        },
        {
          entry: { pinned: true, folderId: "s", files: [EXPORTED_NAME] },
          extraFields: [{ fieldName: "2FA", type: "totp", data: { totpUri: OTP } }],
        },
      ),
      protonItem("wifi", "Attic", {
        ssid: "attic",
        password: "wifi key",
        security: 2,
        sections: [{ sectionName: "Router", sectionFields: [extra("Admin", "hidden", "behind")] }],
      }),
      protonItem("alias", "Newsletters", {}, { entry: { aliasEmail: "x@alias.example" } }),
      protonItem("creditCard", "Everyday", {
        cardholderName: "A Reader",
        cardType: 0,
        number: CARD.number,
        verificationNumber: "737",
        expirationDate: "2031-04",
        pin: "9021",
      }),
      protonItem("identity", "Me", {
        fullName: "Avid Reader",
        streetAddress: "1 Mill Lane",
        city: "Leeds",
        socialSecurityNumber: "078051120",
        extraWorkDetails: [extra("Desk", "text", "Window")],
        extraSections: [{ sectionName: "Club", sectionFields: [extra("Locker", "hidden", "4040")] }],
      }),
      protonItem("sshKey", "Deploy", { privateKey: "PRIVATEPART", publicKey: "PUBLICPART", sections: [] }),
    ),
  }),
  logins: [
    {
      ...SHOP,
      rule: "host",
      totp: OTP,
      favourite: true,
      folder: "Home/Shops",
      attachments: [{ name: "terms.pdf" }],
    },
    {
      origin: NO_SITE,
      customFields: [{ value: "attic" }, { value: "WPA2" }, { name: "Admin", section: "Router" }],
    },
  ],
  items: [
    { kind: "passkey", credentialId: "AQID-g", userHandle: "CQgH", algorithm: -7 },
    { kind: "account", username: "x@alias.example" },
    CARD,
    PERSON,
    { kind: "note", title: "Deploy" },
  ],
  masked: ["behind", "9021", "078051120", "4040", "PRIVATEPART"],
  plain: ["PUBLICPART"],
  excused: [EXPORTED_NAME],
};

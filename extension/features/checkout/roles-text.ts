import { ADDRESS_ROLES, type CheckoutRole } from "../../../src/forms/checkout/roles.ts";
import { t, type TextName } from "../../platform/text.ts";

/** In the order that they are listed. */
const DATA: [TextName, CheckoutRole[]][] = [
  ["pageDataNumber", ["number", "brand"]],
  ["pageDataExpiry", ["expiry", "expiryMonth", "expiryYear"]],
  ["pageDataSecurityCode", ["securityCode"]],
  [
    "pageDataName",
    [
      "holder",
      "holderGiven",
      "holderFamily",
      "name",
      "givenName",
      "middleName",
      "familyName",
      "secondFamilyName",
      "phoneticName",
      "phoneticGivenName",
      "phoneticFamilyName",
    ],
  ],
  ["pageDataOrganization", ["organization"]],
  ["pageDataAddress", ADDRESS_ROLES],
  ["pageDataEmail", ["email"]],
  ["pageDataPhone", ["phone", "areaCode", "dialCode"]],
];

/** Such as "Fills: card number, expiry date". */
export function rolesText(roles: CheckoutRole[]): string {
  const kinds = DATA.filter(([, own]) => own.some((role) => roles.includes(role))).map(([name]) => t(name));
  return t("pageFills", kinds.join(", "));
}

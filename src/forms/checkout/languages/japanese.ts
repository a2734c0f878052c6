import type { CheckoutWords } from "../ideas.ts";

export const japanese: CheckoutWords = {
  card: ["カード"],
  number: ["カード番号"],
  holder: ["名義"],
  securityCode: ["セキュリティコード"],
  expiry: ["有効期限"],
  month: ["月"],
  year: ["年"],
  email: ["メール"],
  phone: ["電話"],
  givenName: ["|名|"],
  familyName: ["|姓|"],
  fullName: ["氏名", "お名前"],
  organization: ["会社"],
  street2: ["建物"],
  street: ["住所", "番地"],
  city: ["市区町村"],
  region: ["都道府県"],
  postalCode: ["郵便番号"],
};

import type { CheckoutWords } from "../ideas.ts";

export const chinese: CheckoutWords = {
  card: ["卡"],
  number: ["卡号", "卡號"],
  holder: ["持卡人"],
  securityCode: ["安全码", "安全碼"],
  expiry: ["有效期"],
  email: ["邮箱", "郵件"],
  phone: ["电话", "手机", "手機"],
  fullName: ["姓名"],
  organization: ["公司"],
  street: ["地址"],
  city: ["城市"],
  region: ["省"],
  postalCode: ["邮编", "邮政编码", "郵遞區號"],
  country: ["国家", "國家"],
};

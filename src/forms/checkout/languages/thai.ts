import type { CheckoutWords } from "../ideas.ts";

export const thai: CheckoutWords = {
  unrelated: ["คูปอง", "ส่วนลด", "รหัสผ่าน", "ภาษี", "หมายเหตุ", "วันเกิด"],
  search: ["ค้นหา"],
  number: ["หมายเลขบัตร"],
  holder: ["ผู้ถือบัตร", "ชื่อบนบัตร"],
  expiry: ["หมดอายุ"],
  email: ["อีเมล"],
  phone: ["โทรศัพท์", "เบอร์โทร", "มือถือ"],
  familyName: ["นามสกุล"],
  name: ["ชื่อ"],
  organization: ["บริษัท"],
  address: ["ที่อยู่"],
  street: ["ถนน"],
  houseNumber: ["บ้านเลขที่"],
  district: ["ตำบล", "แขวง"],
  city: ["อำเภอ", "เขต", "เมือง"],
  region: ["จังหวัด"],
  postalCode: ["รหัสไปรษณีย์"],
  country: ["ประเทศ"],
};

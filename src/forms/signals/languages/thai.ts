import type { Words } from "../ideas.ts";

export const thai: Words = {
  signIn: ["เข้าสู่ระบบ"],
  signUp: ["สมัคร", "ลงทะเบียน"],
  forgot: ["ลืม"],
  password: ["รหัสผ่าน"],
  new: ["ใหม่"],
  current: ["ปัจจุบัน"],
  confirm: ["ยืนยัน", "อีกครั้ง"],
  username: ["ผู้ใช้"],
  email: ["อีเมล"],
  message: ["ข่าวสาร"],
  code: ["รหัส"],
  verify: ["ยืนยัน"],
  onward: ["ถัดไป", "ดำเนินการต่อ"],
  remember: ["จดจำ"],
};

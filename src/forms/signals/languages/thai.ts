import type { Words } from "../ideas.ts";

export const thai: Words = {
  signIn: ["เข้าสู่ระบบ"],
  signUp: ["สมัคร", "ลงทะเบียน"],
  next: ["ถัดไป"],
  forgot: ["ลืม"],
  password: ["รหัสผ่าน"],
  new: ["ใหม่"],
  current: ["ปัจจุบัน"],
  confirm: ["ยืนยัน"],
  username: ["ผู้ใช้"],
  email: ["อีเมล"],
  message: ["ข่าวสาร"],
  code: ["รหัส"],
  verify: ["ยืนยัน"],
};

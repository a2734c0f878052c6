import type { Words } from "../ideas.ts";

export const hebrew: Words = {
  signIn: ["התחבר", "כניסה"],
  signUp: ["הרשמ", "הירשם"],
  forgot: ["שכח"],
  reset: ["איפוס"],
  remember: ["זכור"],
  password: ["סיסמ"],
  new: ["חדש"],
  current: ["נוכחי"],
  confirm: ["אימות", "שוב"],
  username: ["משתמש"],
  email: ["דוא", "מייל"],
  phone: ["טלפון"],
  message: ["ניוזלטר"],
  code: ["קוד"],
  verify: ["אימות"],
  onward: ["המשך", "הבא"],
  accountNumber: ["זהות", "מספר חשבון", "מספר לקוח"],
  tenant: ["סניף", "חברה"],
  terms: ["תנאי"],
};

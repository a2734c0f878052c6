import type { Words } from "../ideas.ts";

export const hebrew: Words = {
  signIn: ["התחבר", "כניסה"],
  signUp: ["הרשמ", "הירשם"],
  next: ["המשך", "הבא"],
  forgot: ["שכח"],
  reset: ["איפוס"],
  remember: ["זכור"],
  password: ["סיסמ"],
  new: ["חדש"],
  current: ["נוכחי"],
  confirm: ["אימות"],
  username: ["משתמש"],
  email: ["דוא", "מייל"],
  phone: ["טלפון"],
  message: ["ניוזלטר"],
  code: ["קוד"],
  verify: ["אימות"],
};

import type { Words } from "../ideas.ts";

export const hindi: Words = {
  signIn: ["लॉग", "साइन इन"],
  signUp: ["पंजी", "साइन अप"],
  forgot: ["भूल"],
  password: ["पासवर्ड"],
  new: ["नया"],
  current: ["वर्तमान"],
  username: ["उपयोगकर्ता"],
  email: ["ईमेल"],
  code: ["कोड"],
  verify: ["सत्यापन"],
  onward: ["जारी", "आगे"],
  confirm: ["पुष्टि"],
};

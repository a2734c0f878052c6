import type { Words } from "../ideas.ts";

export const arabic: Words = {
  signIn: ["دخول"],
  signUp: ["إنشاء"],
  next: ["التالي", "متابعة"],
  change: ["تغيير"],
  forgot: ["نسيت"],
  reset: ["استعادة"],
  remember: ["تذكر"],
  terms: ["أوافق"],
  password: ["مرور"],
  new: ["جديد"],
  current: ["الحالي"],
  confirm: ["تأكيد"],
  username: ["مستخدم"],
  email: ["بريد"],
  phone: ["هاتف"],
  search: ["بحث"],
  message: ["اشتراك"],
  code: ["رمز"],
  verify: ["تحقق"],
};

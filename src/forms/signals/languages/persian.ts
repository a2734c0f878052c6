import type { Words } from "../ideas.ts";

export const persian: Words = {
  signIn: ["ورود"],
  signUp: ["ثبت نام"],
  change: ["تغییر"],
  forgot: ["فراموش"],
  reset: ["بازیابی"],
  password: ["رمز عبور", "گذرواژه", "کلمه عبور"],
  new: ["جدید"],
  current: ["فعلی"],
  username: ["کاربری"],
  email: ["ایمیل"],
  phone: ["موبایل"],
  search: ["جستجو"],
  message: ["خبرنامه"],
  code: ["کد"],
  verify: ["تایید"],
  onward: ["ادامه"],
  confirm: ["تکرار"],
  remember: ["خاطر"],
};

import type { Words } from "../ideas.ts";

export const persian: Words = {
  signIn: ["ورود"],
  signUp: ["ثبت نام"],
  next: ["ادامه"],
  change: ["تغییر"],
  forgot: ["فراموش"],
  reset: ["بازیابی"],
  password: ["رمز عبور", "گذرواژه"],
  new: ["جدید"],
  current: ["فعلی"],
  username: ["کاربری"],
  email: ["ایمیل"],
  phone: ["موبایل"],
  search: ["جستجو"],
  message: ["خبرنامه"],
  code: ["کد"],
  verify: ["تایید"],
};

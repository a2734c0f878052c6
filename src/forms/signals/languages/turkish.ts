import type { Words } from "../ideas.ts";

export const turkish: Words = {
  signIn: ["giriş", "oturum aç"],
  signUp: ["kayıt", "üye ol", "oluştur"],
  next: ["devam", "ileri"],
  change: ["değiştir"],
  forgot: ["unut"],
  reset: ["sıfırla"],
  password: ["parol", "şifre"],
  new: ["yeni"],
  current: ["mevcut", "|eski"],
  confirm: ["tekrar"],
  rules: ["karakter"],
  username: ["kullanıcı"],
  message: ["bülten"],
  verify: ["doğrulama"],
};

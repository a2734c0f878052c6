import type { Words } from "../ideas.ts";

export const indonesian: Words = {
  signIn: ["masuk"],
  signUp: ["daftar", "buat akun"],
  next: ["lanjut"],
  change: ["ubah"],
  forgot: ["lupa"],
  password: ["sandi"],
  new: ["baru"],
  current: ["|lama|", "saat ini"],
  confirm: ["ulang", "konfirm"],
  username: ["pengguna"],
  search: ["|cari"],
  message: ["langganan"],
};

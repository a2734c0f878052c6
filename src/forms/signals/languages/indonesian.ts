import type { Words } from "../ideas.ts";

export const indonesian: Words = {
  refusal: ["|salah|"],
  success: ["berhasil"],
  signIn: ["masuk"],
  signUp: ["daftar", "buat akun"],
  change: ["ubah"],
  forgot: ["lupa"],
  password: ["sandi", "kata laluan"],
  new: ["baru"],
  current: ["|lama|", "saat ini"],
  confirm: ["ulang", "konfirm"],
  username: ["pengguna"],
  search: ["|cari"],
  message: ["langganan"],
  onward: ["lanjut", "berikut", "seterusnya"],
  accountNumber: ["rekening", "nomor kartu", "pelanggan"],
  tenant: ["perusahaan"],
  remember: ["ingat"],
  terms: ["setuju"],
};

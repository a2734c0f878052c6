import type { Words } from "../ideas.ts";

export const vietnamese: Words = {
  signIn: ["đăng nhập"],
  signUp: ["đăng ký", "tạo tài khoản", "đăng kí"],
  change: ["|đổi"],
  forgot: ["|quên"],
  remember: ["|nhớ"],
  password: ["mật khẩu"],
  new: ["|mới"],
  current: ["hiện tại"],
  confirm: ["|lại", "xác nhận"],
  username: ["tài khoản", "đăng nhập"],
  phone: ["thoại"],
  search: ["|tìm|"],
  message: ["bản tin"],
  code: ["|mã|"],
  verify: ["|xác|"],
  onward: ["tiếp"],
  accountNumber: ["khách hàng", "số thẻ"],
  tenant: ["công ty"],
  terms: ["đồng ý"],
};

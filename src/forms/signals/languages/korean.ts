import type { Words } from "../ideas.ts";

export const korean: Words = {
  signIn: ["로그인"],
  signUp: ["가입"],
  already: ["이미|"],
  next: ["다음", "계속"],
  change: ["변경"],
  forgot: ["찾기", "잊"],
  reset: ["재설정"],
  remember: ["유지", "저장"],
  terms: ["동의"],
  password: ["비밀번호"],
  new: ["새|"],
  current: ["현재", "기존"],
  confirm: ["확인"],
  username: ["아이디"],
  email: ["이메일"],
  phone: ["휴대"],
  search: ["검색"],
  message: ["구독"],
  code: ["코드", "번호"],
  verify: ["인증"],
};

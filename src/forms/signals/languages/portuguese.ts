import type { Words } from "../ideas.ts";

export const portuguese: Words = {
  signIn: ["entrar", "acess", "sessão"],
  signUp: ["criar", "cadastr", "regista"],
  already: ["|já|"],
  next: ["enviar", "próxim", "avançar"],
  change: ["alterar", "salvar"],
  forgot: ["esquec"],
  reset: ["recuper", "redefin"],
  remember: ["lembr", "manter"],
  terms: ["termos", "aceit"],
  password: ["senha"],
  new: ["|nova|"],
  current: ["atual|", "antiga"],
  personal: ["sobrenome"],
  search: ["pesquis"],
  message: ["assinar"],
  secret: ["cartão", "resposta"],
  securityCode: ["|de segur"],
  code: ["código"],
  aside: ["mostrar"],
};

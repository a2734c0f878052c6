import type { CheckoutWords } from "../ideas.ts";

export const portuguese: CheckoutWords = {
  card: ["cartão"],
  number: ["número do cartão"],
  holder: ["nome no cartão", "nome impresso"],
  securityCode: ["código de segurança"],
  expiry: ["validade"],
  phone: ["telefone"],
  givenName: ["|nome|"],
  familyName: ["sobrenome", "apelido"],
  fullName: ["nome completo"],
  street2: ["complemento"],
  street: ["endereço", "morada", "|rua|", "logradouro"],
  city: ["cidade"],
  postalCode: ["|cep|"],
  billing: ["cobrança"],
};

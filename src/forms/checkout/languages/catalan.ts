import type { CheckoutWords } from "../ideas.ts";

export const catalan: CheckoutWords = {
  unrelated: ["|regal|", "descompte", "contrasenya", "naixement", "observacions"],
  number: ["número de targeta", "número de la targeta"],
  card: ["targeta"],
  expiry: ["caducitat"],
  email: ["|correu"],
  phone: ["telèfon"],
  familyName: ["|cognom|", "cognoms"],
  address: ["adreça"],
  street: ["|carrer|"],
  city: ["ciutat", "població|", "municipi|"],
  postalCode: ["codi postal"],
};

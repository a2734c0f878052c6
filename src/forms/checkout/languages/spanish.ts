import type { CheckoutWords } from "../ideas.ts";

export const spanish: CheckoutWords = {
  unrelated: ["regalo", "cupón", "nacimiento", "usuario", "contraseña"],
  card: ["tarjeta"],
  number: ["número de tarjeta", "número de la tarjeta"],
  holder: ["titular", "nombre en la tarjeta"],
  securityCode: ["código de seguridad"],
  expiry: ["caducidad", "vencimiento"],
  month: ["|mes|"],
  year: ["|año|"],
  email: ["correo"],
  phone: ["teléfono", "móvil", "celular"],
  givenName: ["|nombre|"],
  familyName: ["apellido"],
  fullName: ["nombre completo", "nombre y apellido"],
  organization: ["empresa"],
  street2: ["|piso|"],
  street: ["dirección", "calle"],
  city: ["ciudad", "localidad", "población"],
  region: ["provincia", "estado"],
  country: ["|país|"],
  shipping: ["envío", "entrega"],
};

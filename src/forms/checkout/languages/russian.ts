import type { CheckoutWords } from "../ideas.ts";

export const russian: CheckoutWords = {
  card: ["карт"],
  number: ["номер карты"],
  holder: ["владел", "держател"],
  expiry: ["срок действия"],
  month: ["месяц"],
  year: ["|год|"],
  email: ["почта"],
  phone: ["телефон"],
  givenName: ["|имя|"],
  middleName: ["отчество"],
  familyName: ["фамилия"],
  fullName: ["|фио|"],
  organization: ["компания"],
  street2: ["квартира"],
  street: ["адрес", "улица"],
  city: ["город"],
  region: ["область", "регион"],
  postalCode: ["индекс"],
  country: ["страна"],
};

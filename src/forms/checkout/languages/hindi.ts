import type { CheckoutWords } from "../ideas.ts";

export const hindi: CheckoutWords = {
  number: ["कार्ड नंबर", "कार्ड संख्या"],
  email: ["ईमेल"],
  phone: ["फ़ोन", "फोन", "मोबाइल"],
  givenName: ["पहला नाम"],
  familyName: ["उपनाम", "अंतिम नाम"],
  fullName: ["पूरा नाम"],
  name: ["|नाम|"],
  address: ["|पता|"],
  city: ["शहर"],
  region: ["राज्य"],
  postalCode: ["पिन कोड", "पिनकोड"],
  country: ["|देश|"],
};

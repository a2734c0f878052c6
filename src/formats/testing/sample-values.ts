export const OTP = "otpauth://totp/Shop?secret=JBSWY3DPEHPK3PXP";
export const SHOP = {
  origin: "https://shop.example",
  username: "reader",
  password: "s3cret",
  formActionOrigin: "",
  httpRealm: null,
};
export const [JULY, JANUARY] = [Date.UTC(2023, 6, 4, 8, 30), Date.UTC(2024, 0, 31, 10)];
export const CARD = {
  kind: "card",
  holder: "A Reader",
  number: "4111111111111111",
  expiryMonth: 4,
  expiryYear: 2031,
  securityCode: "737",
};
export const PERSON = {
  kind: "identity",
  givenName: "Avid",
  familyName: "Reader",
  street: "1 Mill Lane",
  city: "Leeds",
};

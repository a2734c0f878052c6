export const OTP = "otpauth://totp/Shop?secret=JBSWY3DPEHPK3PXP";
export const SHOP = {
  origin: "https://shop.example",
  username: "reader",
  password: "s3cret",
  formActionOrigin: "",
  httpRealm: null,
};
export const [JULY, JANUARY] = [Date.UTC(2023, 6, 4, 8, 30), Date.UTC(2024, 0, 31, 10)];

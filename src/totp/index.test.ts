import { base32 } from "@scure/base";
import { expect, test } from "vitest";
import { parseTotp, totpCode } from "./index.ts";

const seed = (bytes) => base32.encode(Buffer.from("1234567890".repeat(7).slice(0, bytes)));
const SECRET = seed(20);

test.each([
  [59, "94287082", "46119246", "90693936"],
  [1111111109, "07081804", "68084774", "25091201"],
  [1111111111, "14050471", "67062674", "99943326"],
  [1234567890, "89005924", "91819424", "93441116"],
  [2000000000, "69279037", "90698825", "38618901"],
  [20000000000, "65353130", "77737706", "47863826"],
])("RFC 6238's vectors at %d s", (seconds, ...codes) => {
  const addresses = Object.entries({ SHA1: 20, SHA256: 32, SHA512: 64 }).map(
    ([algorithm, bytes]) => `otpauth://totp/Test?secret=${seed(bytes)}&algorithm=${algorithm}&digits=8`,
  );
  expect(addresses.map((address) => totpCode(address, seconds * 1000).code)).toEqual(codes);
});

test.each([
  SECRET,
  ` ${SECRET.toLowerCase()}\n`,
  SECRET.replace(/.{4}/g, "$& "),
  SECRET.replace(/.{4}/g, "$&\u00a0\u200b"),
  SECRET.match(/.{4}/g).join("-"),
  `${SECRET}====`,
  `OTPAUTH://TOTP/Shop:reader?SECRET=${SECRET}&Algorithm=sha-1`,
  `otpauth://totp/?secret=${SECRET}%3D%3D&digits=&period=`,
  `otpauth://totp/100% #1?issuer=A&amp;secret=${SECRET.replace(/.{4}/g, "$&+")}`,
])("%j is read", (text) => {
  expect(totpCode(text, 59_000)).toEqual({ code: "287082", period: 30, expiresAt: 60_000 });
});

test("a code lasts to the end of its period", () => {
  const address = `otpauth://totp/Test?secret=${SECRET}&period=60`;
  expect(totpCode(address, 119_999)).toEqual({ code: "287082", period: 60, expiresAt: 120_000 });
  expect(totpCode(address, 120_000)).toEqual({ code: "359152", period: 60, expiresAt: 180_000 });
});

// RFC 4226 gives 1094287082 for this counter: 18, 22, 7, 16, 2 in base 26, lowest place first.
test.each([
  `steam://${SECRET}`,
  `otpauth://steam/Steam?secret=${SECRET}`,
  `otpauth://totp/Steam?secret=${SECRET}&digits=5&encoder=steam`,
])("%j gives Steam's letters", (text) => {
  expect(totpCode(text, 59_000).code).toBe("PV9M4");
});

test.each([
  ["", "InvalidTotp"],
  ["234567", "InvalidTotp"],
  ["GEZDGNBVGY3TQOJ1", "InvalidTotp"],
  ["A".repeat(4097), "InvalidTotp"],
  [`https://shop.example/?secret=${SECRET}`, "InvalidTotp"],
  ["otpauth://totp/Test?issuer=Shop", "InvalidTotp"],
  [`otpauth://hotp/Test?secret=${SECRET}&counter=1`, "CounterBasedTotp"],
  ...["algorithm=MD5", "digits=11", "digits=six", "period=0", "period=-30"].map((setting) => [
    `otpauth://totp/Test?secret=${SECRET}&${setting}`,
    "UnsupportedTotp",
  ]),
])("bad input %# is refused without being quoted", (text, code) => {
  expect(() => parseTotp(text)).toThrow(
    expect.objectContaining({ code, field: "totp", message: expect.not.stringContaining("GEZD") }),
  );
});

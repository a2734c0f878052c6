import { base32 } from "@scure/base";
import { expect, test } from "vitest";
import { totpLabel } from "./address.ts";
import { explicitTotp, parseTotp, totpCode } from "./index.ts";
import { migratedAddresses } from "./migration.ts";
import { migrationAddress } from "./testing/migration.ts";

const seed = (bytes) => base32.encode(Buffer.from("1234567890".repeat(7).slice(0, bytes)));
const SECRET = seed(20);
const ACCOUNT = { secret: Buffer.from("12345678901234567890"), name: "Shop:reader", issuer: "Shop" };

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
  `apple-otpauth://totp/Shop:reader?secret=${SECRET}`,
  `otpauth://totp/Steamworks:reader?secret=${SECRET}&issuer=Steamworks`,
  migrationAddress([ACCOUNT]),
  decodeURIComponent(migrationAddress([{ ...ACCOUNT, name: ">>>>>>???" }])),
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
  `otpauth://totp/reader?secret=${SECRET}&issuer=Steam`,
  `otpauth://totp/Steam%3Areader?secret=${SECRET}`,
  migrationAddress([{ ...ACCOUNT, name: "reader", issuer: "Steam" }]),
])("%j gives Steam's letters", (text) => {
  expect(totpCode(text, 59_000).code).toBe("PV9M4");
  expect(explicitTotp(text, { issuer: "", account: "" })).toContain("&digits=5&encoder=steam");
});

test("a bare secret is spelled out under its login's name, with the same codes", () => {
  expect(explicitTotp(SECRET.toLowerCase(), { issuer: "My shop", account: "reader" })).toBe(
    `otpauth://totp/My%20shop:reader?secret=${SECRET}&algorithm=SHA1&period=30&digits=6&issuer=My%20shop`,
  );
  expect(totpCode(explicitTotp(SECRET, { issuer: "Steam", account: "Steam:me" }), 59_000).code).toBe(
    "287082",
  );
});

test("Google Authenticator's export gives each account with its name and settings", () => {
  const bank = {
    secret: Buffer.from("1234567890".repeat(4).slice(0, 32)),
    name: "Bank:me",
    algorithm: 2,
    digits: 2,
  };
  const addresses = migratedAddresses(migrationAddress([ACCOUNT, bank]));
  expect(addresses.map(totpLabel)).toEqual([
    { issuer: "Shop", account: "reader" },
    { issuer: "Bank", account: "me" },
  ]);
  expect(addresses.map((address) => totpCode(address, 59_000).code)).toEqual(["287082", "46119246"]);
});

test.each([
  ["", "InvalidTotp"],
  ["234567", "InvalidTotp"],
  ["GEZDGNBVGY3TQOJ1", "InvalidTotp"],
  ["A".repeat(4097), "InvalidTotp"],
  [`https://shop.example/?secret=${SECRET}`, "InvalidTotp"],
  ["otpauth://totp/Test?issuer=Shop", "InvalidTotp"],
  [`otpauth://hotp/Test?secret=${SECRET}&counter=1`, "CounterBasedTotp"],
  [migrationAddress([{ ...ACCOUNT, type: 1 }]), "CounterBasedTotp"],
  [migrationAddress([ACCOUNT, ACCOUNT]), "SeveralTotps"],
  [migrationAddress([ACCOUNT]).slice(0, 57), "InvalidTotp"],
  ["otpauth-migration://offline?data=%%%", "InvalidTotp"],
  ...["algorithm=MD5", "digits=11", "digits=six", "period=0", "period=-30"].map((setting) => [
    `otpauth://totp/Test?secret=${SECRET}&${setting}`,
    "UnsupportedTotp",
  ]),
])("bad input %# is refused without being quoted", (text, code) => {
  expect(() => parseTotp(text)).toThrow(
    expect.objectContaining({ code, field: "totp", message: expect.not.stringContaining("GEZD") }),
  );
});

import encodeQR from "qr";
import { expect, test } from "vitest";
import { totpLabel } from "./address.ts";
import { codesInImage } from "./qr.ts";
import { migrationAddress } from "./testing/migration.ts";

const ADDRESS = "otpauth://totp/Shop:reader?secret=GEZDGNBVGY3TQOJQ&issuer=Shop";
const [WIDTH, HEIGHT, MODULE] = [900, 500, 3];

/** A screenshot with a QR code of each text, side by side. */
function screenshot(texts, { ink = 0, paper = 255 } = {}) {
  const data = new Uint8Array(WIDTH * HEIGHT * 4).map((_, index) => (index % 4 === 3 ? 255 : paper));
  for (const [position, text] of texts.entries()) {
    const modules = encodeQR(text, "raw", { scale: MODULE });
    for (const [y, row] of modules.entries()) {
      for (const [x, isDark] of row.entries()) {
        const at = ((y + 101) * WIDTH + x + 53 + position * 400) * 4;
        if (isDark) data.fill(ink, at, at + 3);
      }
    }
  }
  return { width: WIDTH, height: HEIGHT, data };
}

test("a code is found beside another QR code, and when drawn light on dark", async () => {
  expect(await codesInImage(screenshot(["https://apps.example/get", ADDRESS]))).toEqual([ADDRESS]);
  expect(await codesInImage(screenshot([ADDRESS], { ink: 240, paper: 20 }))).toEqual([ADDRESS]);
});

test("Google Authenticator's export gives each of its accounts", async () => {
  const accounts = ["ines", "omar"].map((name) => ({ name, secret: name.repeat(5) }));
  const codes = await codesInImage(screenshot([migrationAddress(accounts)]));
  expect(codes.map((code) => totpLabel(code).account)).toEqual(["ines", "omar"]);
});

test.each([
  ["NoQrCode", []],
  ["OtherQrCode", ["https://apps.example/get"]],
])("an image without a code gives %s", (code, texts) =>
  expect(codesInImage(screenshot(texts))).rejects.toMatchObject({ code }),
);

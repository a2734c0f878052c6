import { encodeCBOR } from "@levischuck/tiny-cbor";
import { writeBackup } from "../../src/formats/kdbx/write.ts";
import { bitwarden, bitwardenLogin, bitwardenPasskey } from "../../src/formats/testing/bitwarden-samples.ts";
import { exchange, exchangePasskey } from "../../src/formats/testing/exchange-samples.ts";
import { bytesOf, CHEAP_KEY, read } from "../../src/formats/testing/files.ts";
import { addEntry, FILE_PASSWORD, newDatabase, saved, secret } from "../../src/formats/testing/keepass.ts";
import { ED25519, newRsaPair, P256, protonContent } from "../../src/formats/testing/passkeys.ts";
import { proton, protonItem } from "../../src/formats/testing/proton-samples.ts";
import { testInBoth } from "../support/either-browser.ts";
import { expect } from "../support/fixtures.ts";
import { test } from "../sync/fixtures.ts";
import { chooseFile, confirmImport } from "../transfer/pages.ts";
import { callAndConsent, openSite, register, signIn, storedPasskeys } from "./support.ts";

/** The public key as the site has kept it since the other manager registered. */
function coseKeyOf({ publicKey }) {
  const { kty, x, y, n, e } = publicKey.export({ format: "jwk" });
  const [type, algorithm, ...members] = { EC: [2, -7, 1, x, y], OKP: [1, -8, 6, x], RSA: [3, -257, n, e] }[
    kty
  ];
  const decode = (member) =>
    typeof member === "string" ? new Uint8Array(Buffer.from(member, "base64url")) : member;
  return encodeCBOR(
    new Map([[1, type], [3, algorithm], ...members.map((member, index) => [-1 - index, decode(member)])]),
  );
}

function fromKeePassXc({ pem }, id) {
  const database = newDatabase();
  addEntry(database, {
    KPEX_PASSKEY_PRIVATE_KEY_PEM: secret(pem),
    KPEX_PASSKEY_CREDENTIAL_ID: secret(id),
    KPEX_PASSKEY_USER_HANDLE: secret("CQgH"),
    KPEX_PASSKEY_RELYING_PARTY: "shop.example",
    KPEX_PASSKEY_USERNAME: "reader",
  });
  return saved(database);
}

const fromProton = (pair, id) =>
  proton(
    protonItem("login", "Shop", {
      passkeys: [
        { content: protonContent(pair, { cid: [...Buffer.from(id, "base64url")] }), rpId: "shop.example" },
      ],
    }),
  );

const BITWARDEN = {
  id: "AAECAwQFBgcICQoLDA0ODw",
  pair: P256,
  counter: 12,
  file: bitwarden(bitwardenLogin("Shop", { fido2Credentials: [bitwardenPasskey({ counter: "12" })] })),
};

const heldBySite = ({ id, pair, counter = 0 }) => ({ id, counter, publicKey: coseKeyOf(pair) });

testInBoth("passkeys from other managers sign in for the original public keys", async (driver, web) => {
  const rsa = newRsaPair();
  const exports = [
    BITWARDEN,
    { id: "a2VlMQ", pair: ED25519, file: await fromKeePassXc(ED25519, "a2VlMQ") },
    { id: "a2VlMg", pair: rsa, file: await fromKeePassXc(rsa, "a2VlMg") },
    { id: "cHJvdG9u", pair: P256, file: fromProton(P256, "cHJvdG9u") },
    {
      id: "AQID",
      pair: P256,
      file: exchange([{ title: "Shop", credentials: [exchangePasskey(P256.pkcs8)] }]),
    },
  ];
  const page = await openSite(driver, web);
  for (const one of exports) {
    await driver.send("items.addMany", { items: (await read(one.file, { password: FILE_PASSWORD })).items });
    const { newCounter } = await signIn(driver, page, heldBySite(one), {
      allowCredentials: [{ id: one.id }],
    });
    expect(newCounter).toBe(one.counter ? 13 : 0);
  }
  const again = await signIn(driver, page, heldBySite(BITWARDEN), {
    allowCredentials: [{ id: BITWARDEN.id }],
  });
  expect(again.newCounter).toBe(14);
});

test("an older KeePassXC passkey gets a notice, and a switch for what its site is told", async ({
  keystile,
  web,
}) => {
  const one = { id: "a2VlMQ", pair: P256 };
  const file = await fromKeePassXc(P256, one.id);
  async function preview() {
    const page = await chooseFile(keystile, "old.kdbx", file);
    await page
      .getByLabel(/password/i)
      .first()
      .fill(FILE_PASSWORD);
    await page.keyboard.press("Enter");
    return page;
  }
  const importing = await preview();
  await expect(importing.getByText("KeePassXC before 2.7.12")).toBeVisible();
  await confirmImport(importing);
  const page = await openSite(keystile, web);
  const isBackedUp = async () => {
    const { credentialDeviceType, credentialBackedUp } = await signIn(keystile, page, heldBySite(one));
    return [credentialDeviceType, credentialBackedUp];
  };
  expect(await isBackedUp()).toEqual(["multiDevice", true]);

  const manager = await keystile.openManager();
  await manager.getByText("reader").first().click();
  await manager.getByText("If the site refuses this passkey").click();
  await manager.getByLabel("Tell the site it is backed up").click();
  await expect.poll(() => storedPasskeys(keystile)).toMatchObject([{ backupEligible: false }]);
  await expect(manager.getByLabel("Tell the site it is backed up")).not.toBeChecked();
  await page.bringToFront();
  expect(await isBackedUp()).toEqual(["singleDevice", false]);
  await expect((await preview()).getByText("1 already saved")).toBeVisible();
});

test("a passkey signs in on another device after sync, and after a backup is restored", async ({
  keystile,
  launchKeystile,
  folder,
  web,
}) => {
  const prf = () => globalThis.get({ extensions: { prf: { eval: { first: globalThis.bytes() } } } });
  const prfOn = async (device, page) =>
    (await callAndConsent(device, page, "Sign in", prf)).value.clientExtensionResults.prf.results.first;
  const page = await openSite(keystile, web);
  const credential = await register(keystile, page);
  const output = await prfOn(keystile, page);
  await folder.connect(keystile);
  await keystile.send("sync.now");

  const laptop = await launchKeystile();
  await folder.connect(laptop);
  const there = await openSite(laptop, web);
  await signIn(laptop, there, credential);
  expect(await prfOn(laptop, there)).toBe(output);

  const [passkey] = await storedPasskeys(laptop);
  const backup = await writeBackup([passkey], FILE_PASSWORD, CHEAP_KEY);
  await laptop.send("items.remove", { id: passkey.id });
  await laptop.send("items.addMany", { items: (await read(backup, { password: FILE_PASSWORD })).items });
  await signIn(laptop, there, credential);
  expect(await prfOn(laptop, there)).toBe(output);
});

test("a passkey that the site has heard of survives a crash, as does one imported on screen", async ({
  launchKeystile,
  web,
}) => {
  const keystile = await launchKeystile();
  await keystile.createVault();
  await confirmImport(await chooseFile(keystile, "bitwarden.json", bytesOf(BITWARDEN.file)));
  const credential = await register(keystile, await openSite(keystile, web));
  await keystile.kill();
  await keystile.start();
  await keystile.unlock();
  const page = await openSite(keystile, web);
  for (const one of [credential, heldBySite(BITWARDEN)]) {
    await signIn(keystile, page, one, { allowCredentials: [{ id: one.id }] });
  }
});

import { describe, expect, test } from "vitest";
import { writeExchange } from "./cxf/write.ts";
import { writeBackup } from "./kdbx/write.ts";
import { REPAIR_REASONS } from "./drafts/reasons.ts";
import { bitwarden, bitwardenLogin, bitwardenPasskey } from "./testing/bitwarden-samples.ts";
import { exchange, exchangePasskey } from "./testing/exchange-samples.ts";
import { CHEAP_KEY, read } from "./testing/files.ts";
import { addEntry, FILE_PASSWORD, newDatabase, openDatabase, saved, secret } from "./testing/keepass.ts";
import { ED25519, newRsaPair, P256, protonContent, signsFor } from "./testing/passkeys.ts";
import { proton, protonItem } from "./testing/proton-samples.ts";

const UNLOCK = { password: FILE_PASSWORD };
const RSA = newRsaPair();

const fromBitwarden = (keyValue, counter = "0") =>
  bitwarden(
    bitwardenLogin("Shop", { password: null, fido2Credentials: [bitwardenPasskey({ keyValue, counter })] }),
  );

const fromProton = (pair, rest) =>
  proton(
    protonItem("login", "Shop", { passkeys: [{ content: protonContent(pair, rest), rpId: "shop.example" }] }),
  );

function fromKeePassXc({ pem }, fields = {}) {
  const database = newDatabase();
  addEntry(database, {
    KPEX_PASSKEY_PRIVATE_KEY_PEM: secret(pem),
    KPEX_PASSKEY_CREDENTIAL_ID: secret("AQID"),
    KPEX_PASSKEY_USER_HANDLE: secret("CQgH"),
    KPEX_PASSKEY_RELYING_PARTY: "shop.example",
    KPEX_PASSKEY_USERNAME: "reader",
    KPEX_PASSKEY_FLAG_BE: "1",
    KPEX_PASSKEY_FLAG_BS: "1",
    ...fields,
  });
  return saved(database);
}

const fromExchange = ({ pkcs8 }) => exchange([{ title: "Shop", credentials: [exchangePasskey(pkcs8)] }]);

describe.each([
  ["Bitwarden", "ES256", P256, ({ pkcs8 }) => fromBitwarden(pkcs8)],
  ["Proton Pass", "ES256", P256, fromProton],
  ["Proton Pass", "Ed25519", ED25519, fromProton],
  ["KeePassXC", "ES256", P256, fromKeePassXc],
  ["KeePassXC", "Ed25519", ED25519, fromKeePassXc],
  ["KeePassXC", "RS256", RSA, fromKeePassXc],
  ["the Credential Exchange Format", "ES256", P256, fromExchange],
  ["the Credential Exchange Format", "RS256", RSA, fromExchange],
])("a passkey from %s with %s", (_, __, pair, exported) => {
  test("signs for the site's public key, and still does after going out again", async () => {
    const { logins, items, repaired } = await read(await exported(pair), UNLOCK);
    expect({ logins, items, repaired }).toMatchObject({
      logins: [],
      items: [{ rpId: "shop.example" }],
      repaired: [],
    });
    expect(await signsFor(items[0], pair)).toBe(true);

    // Without our own data, as another program finds it.
    const database = await openDatabase(await writeBackup(items, FILE_PASSWORD, CHEAP_KEY));
    database.getDefaultGroup().allEntries().next().value.customData.clear();
    for (const file of [await saved(database), writeExchange(items)]) {
      const [again] = (await read(file, UNLOCK)).items;
      expect(again).toMatchObject({ credentialId: items[0].credentialId, userHandle: items[0].userHandle });
      expect(await signsFor(again, pair)).toBe(true);
    }
  });
});

test("another key does not sign for it", async () => {
  const [passkey] = (await read(fromExchange(newRsaPair()))).items;
  expect(await signsFor(passkey, RSA)).toBe(false);
});

test("flags, counters and PRF secrets come along", async () => {
  const flags = { KPEX_PASSKEY_FLAG_BE: "0", KPEX_PASSKEY_FLAG_BS: "0", KPEX_PASSKEY_PRF: "+/+/" };
  expect(
    (await read(await fromKeePassXc(P256, { ...flags, KPEX_PASSKEY_GENERATED_USER_ID: "BAUG" }), UNLOCK))
      .items,
  ).toMatchObject([{ backupEligible: false, backedUp: false, prfSecret: "-_-_", credentialId: "BAUG" }]);
  const secrets = { cnt: 5, ext: { hmac_secret: { cred_with_uv: [1, 2, 3], cred_without_uv: [4, 5, 6] } } };
  expect((await read(fromProton(P256, secrets))).items).toMatchObject([
    { counter: 5, prfSecret: "AQID", prfSecretUnverified: "BAUG", backupEligible: true },
  ]);
});

test.each([
  ["", "", true, [{ row: 1, reason: REPAIR_REASONS.PasskeyFlagsAssumed }]],
  ["true", "1", true, []],
  ["0", "", false, []],
])(
  "KeePassXC's flags %j and %j are read as %s, with a notice if assumed",
  async (eligible, state, isOn, repaired) => {
    const file = await fromKeePassXc(P256, { KPEX_PASSKEY_FLAG_BE: eligible, KPEX_PASSKEY_FLAG_BS: state });
    expect(await read(file, UNLOCK)).toMatchObject({
      items: [{ backupEligible: isOn, backedUp: isOn }],
      repaired,
    });
  },
);

test.each(["bm90IGEga2V5", P256.pkcs8.slice(0, -4), "?"])(
  "the unusable key %j is kept, masked, with a notice",
  async (key) => {
    const { items, repaired } = await read(fromBitwarden(key));
    expect(items).toMatchObject([{ kind: "passkey", customFields: [{ value: key, hidden: true }] }]);
    expect(items[0].privateKey).toBeUndefined();
    expect(repaired).toEqual([{ row: 1, reason: REPAIR_REASONS.PasskeyUnusable }]);
  },
);

test("a passkey that counts its uses is not exported for exchange", async () => {
  const { items } = await read(fromBitwarden(P256.pkcs8, "3"));
  expect(items).toHaveLength(1);
  expect(JSON.parse(writeExchange(items)).accounts[0].items).toEqual([]);
});

test("a passkey that names no user takes its login's username", async () => {
  const fields = { UserName: "ines", Password: secret("p"), KPEX_PASSKEY_USERNAME: "" };
  expect(await read(await fromKeePassXc(P256, fields), UNLOCK)).toMatchObject({
    logins: [{ username: "ines" }],
    items: [{ kind: "passkey", username: "ines" }],
  });
});

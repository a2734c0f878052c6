import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { totpCode } from "../../src/totp/index.ts";
import { writeBackup } from "../../src/formats/kdbx/write.ts";
import { SKIP_REASONS } from "../../src/formats/drafts/reasons.ts";
import { AWKWARD_RECORDS } from "../../src/formats/testing/awkward-items.ts";
import { AWKWARD_LOGINS, byId } from "../../src/formats/testing/awkward-logins.ts";
import { CHEAP_KEY, read } from "../../src/formats/testing/files.ts";
import { P256 } from "../../src/formats/testing/passkeys.ts";
import { expect, PRIMARY_PASSWORD, test } from "../support/fixtures.ts";
import { button, chooseFile, confirmImport, exportFile } from "./pages.ts";

const [SHOP] = AWKWARD_LOGINS;
let folder;
test.beforeEach(() => void (folder = mkdtempSync(join(tmpdir(), "keystile-keepassxc-"))));
test.afterEach(() => rmSync(folder, { recursive: true }));

/** Runs keepassxc-cli in the test's folder, typing the database's password and then any other answers. */
const keepassxc = (parameters, ...answers) =>
  execFileSync("keepassxc-cli", [...parameters, "--quiet"], {
    cwd: folder,
    input: [PRIMARY_PASSWORD, ...answers, ""].join("\n"),
    encoding: "utf8",
    stdio: "pipe",
    env: { ...process.env, LC_ALL: "C.UTF-8", XDG_CONFIG_HOME: folder, XDG_CACHE_HOME: folder },
  });
const database = () => readFileSync(join(folder, "db.kdbx"));

test("KeePassXC opens our backup and shows it naturally", async ({ keystile }) => {
  await keystile.send("logins.addMany", { logins: AWKWARD_LOGINS });
  const { bytes } = await exportFile(keystile, "Make a backup");
  writeFileSync(join(folder, "db.kdbx"), bytes);
  expect(bytes.readUInt16LE(10)).toBe(4);
  expect(keepassxc(["db-info", "db.kdbx"])).toContain("Argon2id");

  const rows = parse(keepassxc(["export", "--format", "csv", "db.kdbx"]), { columns: true });
  expect(rows.map(({ Password }) => Password).sort()).toEqual(
    AWKWARD_LOGINS.map(({ password }) => password).sort(),
  );
  expect(rows.find(({ Title }) => Title === "Shop")).toMatchObject({
    Group: "Keystile/Home/Shopping",
    Username: SHOP.username,
    URL: SHOP.origin,
    Notes: SHOP.notes,
    TOTP: expect.stringContaining(`secret=${SHOP.totp}`),
    Created: "2020-09-13T12:26:40Z",
  });
  // Without our own data, as any KeePass program sees it.
  const xml = keepassxc(["export", "db.kdbx"]).replaceAll("<Key>Keystile</Key>", "<Key>Other</Key>");
  const shown = (await read(xml)).logins.find(({ title }) => title === "Shop");
  expect(shown).toMatchObject({
    alsoOn: SHOP.alsoOn,
    history: SHOP.history.map(({ password }) => ({ password })),
  });
});

test("a password that KeePassXC would take for a placeholder is exact in the file, and named", async ({
  keystile,
}) => {
  await keystile.addLogin({ origin: "https://shop.example", title: "Shop", password: "a{PASSWORD}b" });
  await keystile.addLogin({ origin: "https://bank.example", title: "Bank", password: "a{other}b" });
  const { page, bytes } = await exportFile(keystile, "Make a backup");
  await expect(page.getByText("KeePassXC would show 1 password altered")).toBeVisible();
  await expect(page.getByText("This affects “Shop”.")).toBeVisible();
  writeFileSync(join(folder, "db.kdbx"), bytes);
  expect(keepassxc(["show", "db.kdbx", "Bank", "-a", "Password"])).toBe("a{other}b\n");
  const rows = parse(keepassxc(["export", "--format", "csv", "db.kdbx"]), { columns: true });
  expect(rows.find(({ Title }) => Title === "Shop").Password).toBe("a{PASSWORD}b");
});

test("KeePassXC shows the notes, cards, attachments, passkeys and Steam codes of our backup", async () => {
  writeFileSync(join(folder, "db.kdbx"), await writeBackup(AWKWARD_RECORDS, PRIMARY_PASSWORD, CHEAP_KEY));
  const show = (entry, ...flags) => keepassxc(["show", "db.kdbx", entry, ...flags]);
  const attributes = (entry, ...names) => show(entry, ...names.flatMap((name) => ["-a", name]));
  expect(attributes("Home/Safe", "Notes", "Savings: PIN")).toBe("Left 12, right 40\n3344\n");
  expect(attributes("Everyday", "Card number", "Security code")).toBe("4111 1111 1111 1111\n737\n");
  expect(
    attributes(
      "Shop key",
      "KPEX_PASSKEY_RELYING_PARTY",
      "KPEX_PASSKEY_CREDENTIAL_ID",
      "KPEX_PASSKEY_PRIVATE_KEY_PEM",
    ),
  ).toBe(`shop.example\nAQIDBA\n${P256.pem}\n`);
  expect(keepassxc(["attachment-export", "db.kdbx", "Games", "codes.txt", "--stdout"])).toBe("1111 2222");

  const { totp } = AWKWARD_RECORDS.find(({ title }) => title === "Games");
  const [before, shown, after] = [
    totpCode(totp, Date.now()),
    show("Games", "--totp").trim(),
    totpCode(totp, Date.now()),
  ];
  expect([before.code, after.code]).toContain(shown);

  // Saved again by KeePassXC, which reorders tags, attachments and attributes.
  keepassxc(["mkdir", "db.kdbx", "Unused"]);
  const { logins, items } = await read(database(), { password: PRIMARY_PASSWORD });
  expect(byId([...logins, ...items])).toEqual(byId(AWKWARD_RECORDS));
});

test("a backup edited in KeePassXC comes back with the edits, and exact in all else", async () => {
  writeFileSync(join(folder, "db.kdbx"), await writeBackup(AWKWARD_LOGINS, PRIMARY_PASSWORD, CHEAP_KEY));
  keepassxc(
    ["edit", "db.kdbx", "Home/Shopping/Shop", "--username", "edited", "--password-prompt"],
    "edited secret",
  );
  keepassxc(["rm", "db.kdbx", "Wi-Fi"]);

  const { logins, skipped } = await read(database(), { password: PRIMARY_PASSWORD });
  const changed = logins.find(({ id }) => id === SHOP.id).timePasswordChanged;
  const edits = {
    username: "edited",
    password: "edited secret",
    timePasswordChanged: changed,
    history: [{ password: SHOP.password, time: changed }, ...SHOP.history],
  };
  expect(changed).toBeGreaterThan(SHOP.timePasswordChanged);
  expect(byId(logins)).toEqual(
    byId([{ ...SHOP, ...edits }, ...AWKWARD_LOGINS.slice(1).filter(({ title }) => title !== "Wi-Fi")]),
  );
  expect(skipped).toMatchObject([{ reason: SKIP_REASONS.Deleted }]);
});

test("we open KeePassXC's database, with its key file, and its CSV", async ({ keystile }) => {
  const password = ' pä"ss, \\word ';
  const withKey = (parameters, ...answers) => keepassxc([...parameters, "--key-file", "db.key"], ...answers);
  keepassxc(
    ["db-create", "db.kdbx", "--set-password", "--set-key-file", "db.key", "--decryption-time", "100"],
    PRIMARY_PASSWORD,
  );
  withKey(["mkdir", "db.kdbx", "Home"]);
  withKey(
    ["add", "db.kdbx", "Home/Shop", "-u", "reader", "--url", "shop.example/in", "--notes", "One\tTwo", "-p"],
    "older",
  );
  withKey(["edit", "db.kdbx", "Home/Shop", "-p"], password);
  withKey(["add", "db.kdbx", "Gone", "-p"], "deleted");
  withKey(["rm", "db.kdbx", "Gone"]);
  const shop = {
    origin: "https://shop.example",
    username: "reader",
    password,
    title: "Shop",
    notes: "One\tTwo",
    folder: "Home",
  };

  const page = await chooseFile(keystile, "db.kdbx", database());
  await page.getByLabel("Password of the file").fill(PRIMARY_PASSWORD);
  await page.getByLabel("Key file").setInputFiles(join(folder, "db.key"));
  await button(page, "Continue").click();
  await expect(page.getByRole("list", { name: "1 left out" })).toContainText("recycle bin");
  await confirmImport(page);
  expect(await keystile.allLogins()).toMatchObject([{ ...shop, history: [{ password: "older" }] }]);

  expect(await read(withKey(["export", "--format", "csv", "db.kdbx"]))).toMatchObject({
    format: "keepassxc-csv",
    logins: [shop],
    skipped: [{ reason: SKIP_REASONS.Deleted }],
  });
});

import { describe, expect, test } from "vitest";
import { totpCode } from "../../totp/index.ts";
import { REPAIR_REASONS } from "../drafts/reasons.ts";
import { audit } from "../testing/audit.ts";
import { AWKWARD_RECORDS } from "../testing/awkward-items.ts";
import { bytesOf, CHEAP_KEY, lines, read } from "../testing/files.ts";
import { addEntry, FILE_PASSWORD, newDatabase, openDatabase, saved, secret } from "../testing/keepass.ts";
import { writeBackup } from "./write.ts";

const UNLOCK = { password: FILE_PASSWORD };
const idOf = (entry) => Buffer.from(entry.uuid.id, "base64").toString("hex").toUpperCase();
const signIns = ({ logins }) => logins.map(({ username, password }) => `${username} ${password}`);

test.each([3, 4])("a full database of version %i loses no value", async (version) => {
  const database = newDatabase({ version });
  const group = database.createGroup(database.getDefaultGroup(), "Home");
  group.notes = "About this group";
  const shop = addEntry(
    database,
    { Title: "Shop", Password: "s3cret", URL: "https://shop.example/in", Pet: secret("heron") },
    group,
  );
  Object.assign(shop, { tags: ["weekly", "Favorite"], overrideUrl: "cmd://kiosk" });
  Object.assign(shop.times, { expires: true, expiryTime: new Date(Date.UTC(2031, 1, 3)) });
  shop.autoType.items.push({ window: "Till", keystrokeSequence: "{TAB}" });
  shop.binaries.set("terms.txt", await database.createBinary(bytesOf("Terms").buffer));
  shop.binaries.set("key.pem", await database.createBinary(secret("Protected bytes")));
  addEntry(database, { Title: "By link", UserName: "reader", URL: "sso.example" });
  addEntry(database, { Title: "Diary", Notes: "Dear diary" });
  addEntry(database, { Title: "Everyday", "Card number": "4111 1111 1111 1111", CVV: secret("737") });

  const result = await read(await saved(database), UNLOCK);
  expect(result.logins).toMatchObject([{ tags: ["weekly"], favourite: true, expires: Date.UTC(2031, 1, 3) }]);
  expect(result.logins[0].attachments.map(({ data }) => atob(data))).toEqual(["Terms", "Protected bytes"]);
  expect(result.items.map(({ kind }) => kind)).toEqual(["account", "note", "card", "note"]);
  expect(audit(bytesOf(await database.saveXml()), result, { excused: ["weekly, Favorite"] }).lost).toEqual(
    [],
  );
});

describe("references", () => {
  test("are followed through chains, by any field, and inside other text", async () => {
    const database = newDatabase();
    const source = addEntry(database, {
      Title: "Directory",
      UserName: "reader",
      Password: "s3cret",
      Desk: "41",
    });
    const middle = addEntry(database, {
      UserName: "{REF:U@T:Directory}",
      Password: `{REF:P@I:${idOf(source)}}`,
    });
    addEntry(database, {
      UserName: `CORP\\{REF:U@I:${idOf(middle)}}`,
      Password: `{ref:p@i:${idOf(middle)}}99`,
    });
    addEntry(database, {
      UserName: "{S:Staff}",
      Password: "{USERNAME}-{REF:T@O:41}",
      Staff: "77",
      URL: "https://{S:Staff}.example/in",
    });
    const result = await read(await saved(database), UNLOCK);
    expect(signIns(result)).toEqual([
      "reader s3cret",
      "reader s3cret",
      "CORP\\reader s3cret99",
      "77 77-Directory",
    ]);
    expect(result).toMatchObject({ logins: [{}, {}, {}, { url: "https://77.example/in" }], repaired: [] });
  });

  test.each(["{REF:P@T:Nobody}", "{S:Missing}", "{PASSWORD}", "{S:Twice}"])(
    "such as %s, which leads nowhere, stay and are reported",
    async (password) => {
      const database = newDatabase();
      addEntry(database, { Password: password, Twice: "{S:Twice}".repeat(50) });
      expect(await read(await saved(database), UNLOCK)).toMatchObject({
        logins: [{ password }],
        repaired: [{ row: 1, reason: REPAIR_REASONS.ReferenceUnresolved }],
      });
    },
  );

  test("in a CSV file resolve by title, but not by id", async () => {
    const byId = `{REF:P@I:${"0".repeat(32)}}`;
    const result = await read(
      lines(
        "Group,Title,Username,Password,URL",
        "Root,A,reader,{REF:P@T:B},",
        "Root,B,{REF:U@T:A},s3cret,",
        `Root,C,,${byId},`,
      ),
    );
    expect(signIns(result)).toEqual(["reader s3cret", "reader s3cret", ` ${byId}`]);
    expect(result.repaired).toEqual([{ row: 4, reason: REPAIR_REASONS.ReferenceUnresolved }]);
  });
});

describe("our backup in another KeePass program", () => {
  const recordWith = (id) => AWKWARD_RECORDS.find((record) => record.id === id);

  async function afterEditing(id, edit) {
    const database = await openDatabase(await writeBackup([recordWith(id)], FILE_PASSWORD, CHEAP_KEY));
    const [entry] = database.getDefaultGroup().allEntries();
    await edit(entry, database);
    const { logins, items } = await read(await saved(database), UNLOCK);
    return [...logins, ...items];
  }

  test("tells Steam's codes by their encoder", async () => {
    const [login] = await afterEditing("ruled", (entry) => entry.customData.clear());
    expect(login.totp).toMatch(/digits=5&encoder=steam/);
    expect(totpCode(login.totp, 59_000).code).toBe("PV9M4");
  });

  test("gives back a card with its edits", async () => {
    const edit = (entry) =>
      entry.fields.set("Expiry year", "2035").set("Bank", "Mill").delete("Security code");
    const { securityCode, customFields, ...kept } = recordWith("card");
    expect(await afterEditing("card", edit)).toEqual([
      {
        ...kept,
        expiryYear: 2035,
        timeChanged: expect.any(Number),
        customFields: [...customFields, { name: "Bank", value: "Mill" }],
      },
    ]);
  });

  test("gives back a note with its sections, and the attachments that it has now", async () => {
    const [note] = await afterEditing("note", async (entry, database) => {
      entry.fields.set("Savings: PIN", secret("5566"));
      entry.binaries.delete("z.txt");
      entry.binaries.set("new.txt", await database.createBinary(bytesOf("New").buffer));
    });
    expect(note.customFields).toEqual(
      recordWith("note").customFields.with(1, {
        name: "PIN",
        value: "5566",
        hidden: true,
        section: "Savings",
      }),
    );
    expect(note.attachments.map(({ name }) => name)).toEqual(["a.txt", "a.txt", "new.txt"]);
  });

  test("keeps a login's rules through an edit of its addresses", async () => {
    const [login] = await afterEditing("ruled", (entry) =>
      entry.fields.set("KP2A_URL_7", "https://new.example"),
    );
    const { otherAddresses, rule, password } = recordWith("ruled");
    expect(login).toMatchObject({ rule, password, reprompt: true });
    expect(login.otherAddresses).toEqual(
      expect.arrayContaining([...otherAddresses, { url: "https://new.example" }]),
    );
  });

  test("makes a login of a note that was given a password there", async () => {
    expect(
      await afterEditing("note", (entry) => entry.fields.set("Password", secret("s3cret"))),
    ).toMatchObject([{ password: "s3cret", notes: recordWith("note").notes, attachments: [{}, {}, {}] }]);
  });
});

import { hasCode } from "../../errors.ts";
import { sameJson } from "../../json.ts";
import { formLogin } from "../../login/testing/records.ts";
import { currentValues, earlierChanges } from "../../record/change-log.ts";
import { isDisplaced } from "../../record/fields/merge.ts";
import { changesToRestore } from "../../record/restore-value.ts";
import { account, attachment, card, identity, note, passkey } from "../../record/testing/items.ts";
import { fixupRecord } from "../../record/validate.ts";
import { commitImport, lastImport, undoImport } from "../../transfer/apply.ts";
import { emptyTrash, restoreRecords } from "../../vault/records/trash.ts";
import { joined, withVault } from "./devices.ts";
import { MemoryFolder } from "./memory-folder.ts";

/** Every value that a person types is a new token, so each can be followed wherever it goes. */
export const tokensIn = (value) => JSON.stringify(value ?? "").match(/token-\d+-/g) ?? [];

/** Without the losers of conflicts that are kept in sight as "Other notes" and the like. */
export const currentTokens = (record) =>
  tokensIn(
    currentValues(record).filter(({ field, value }) => field !== "customFields" || !isDisplaced(value)),
  );

const KINDS = [
  [formLogin, ["username", "password", "totp"]],
  [note, []],
  [account, ["username", "totp"]],
  [card, ["holder", "securityCode"]],
  [identity, ["city"]],
  [passkey, ["username"]],
];

/** Three real devices, and beside them what their people are owed. */
export class Model {
  folder = new MemoryFolder();
  devices = [];
  /** Tokens that must be found in a record or its history. */
  owed = new Set();
  /** Tokens that a person replaced or removed, and nobody brought back. */
  retired = new Set();
  /** For each record: its editable fields, its edits, and those of them that a deletion had seen. */
  records = new Map();
  #random;
  #count = 0;
  #time = 1_700_000_000_000;
  #backups = [];
  #contents = new Map();
  /** The edits that the folder and each device know of. */
  #known = new Map([[this.folder, new Set()]]);

  /** For each device, the edits that each of its deletions since its last round had seen. */
  #unsentDeletions = new Map();

  #join(device) {
    this.#known.set(device, new Set());
    this.#unsentDeletions.set(device, new Map());
  }

  static async start(random) {
    const model = new Model();
    model.#random = random;
    for (let count = 0; count < 3; count++) model.devices.push(await joined(model.folder));
    for (const device of model.devices) model.#join(device);
    return model;
  }

  #pick(items) {
    return items[Math.floor(this.#random() * items.length)];
  }

  /** In the order of their making, since buckets are in the order of a random key. */
  #pickRecord(records) {
    const ids = [...this.records.keys()];
    return this.#pick(records.toSorted((a, b) => ids.indexOf(a.id) - ids.indexOf(b.id)));
  }

  #token() {
    const token = `token-${++this.#count}-`;
    this.owed.add(token);
    return token;
  }

  #noteEdit(device, id) {
    const edit = ++this.#count;
    this.records.get(id).edits.push(edit);
    this.#known.get(device).add(edit);
  }

  #noteDeletion(device, record) {
    const seen = this.records.get(record.id).edits.filter((edit) => this.#known.get(device).has(edit));
    this.#unsentDeletions.get(device).set(record.id, seen);
    for (const token of tokensIn(record)) this.owed.delete(token);
  }

  /** Runs something that a person chose to do, and notes what they saw it replace, bring back and delete. */
  async #knowingly(device, action) {
    const before = new Map((await device.records.list()).map((record) => [record.id, record]));
    const trash = await device.trash();
    await action();
    for (const record of await device.records.list()) {
      const [had, has] = [
        before.has(record.id) ? currentTokens(before.get(record.id)) : [],
        currentTokens(record),
      ];
      for (const token of had) if (!has.includes(token)) this.retired.add(token);
      for (const token of has) if (!had.includes(token)) this.retired.delete(token);
      // A deletion that is undone before the next round never happened.
      const isUndone = this.#unsentDeletions.get(device).delete(record.id);
      const earlier = isUndone ? trash.find(({ id }) => id === record.id) : before.get(record.id);
      if (!earlier || !sameJson(fixupRecord(record), fixupRecord(earlier))) this.#noteEdit(device, record.id);
      before.delete(record.id);
    }
    for (const record of before.values()) this.#noteDeletion(device, record);
  }

  #entry(field) {
    if (field === "tags") return this.#token();
    if (field === "customFields")
      return {
        name: this.#pick(["PIN", "Branch", "Code"]),
        value: this.#token(),
        hidden: this.#random() < 0.5,
      };
    const file = attachment(this.#token(), String(this.#count));
    this.#contents.set(file.digest, file.data);
    return file;
  }

  async #add(device) {
    const [make, own] = this.#pick(KINDS);
    const [id, fields] = [`record-${++this.#count}`, ["title", "notes", ...own]];
    const given = make({
      id,
      ...Object.fromEntries(fields.map((field) => [field, this.#token()])),
      ...(make === passkey && { credentialId: `AAAA${this.#count}`.padEnd(8, "A") }),
      tags: [this.#entry("tags")],
      customFields: [this.#entry("customFields"), this.#entry("customFields")],
    });
    this.records.set(id, { fields, edits: [], deleted: new Set() });
    await this.#knowingly(device, () => (given.kind ? device.items : device.logins).add(given));
  }

  #changeOf(record) {
    const field = this.#pick([
      ...this.records.get(record.id).fields,
      "tags",
      "customFields",
      "customFields",
      "attachments",
    ]);
    if (this.records.get(record.id).fields.includes(field))
      return { [field]: field === "notes" && this.#random() < 0.2 ? null : this.#token() };
    const [list, roll] = [record[field] ?? [], this.#random()];
    const chosen = this.#pick(list);
    if (!chosen || roll < 0.3) return { [field]: [...list, this.#entry(field)] };
    if (roll < 0.6 || field !== "customFields") return { [field]: list.filter((entry) => entry !== chosen) };
    return { [field]: list.map((entry) => (entry === chosen ? { ...entry, value: this.#token() } : entry)) };
  }

  async #restoreValue(device, record) {
    const change = this.#pick(earlierChanges(record));
    if (!change) return;
    await this.#knowingly(device, () =>
      device.records.update(record.id, changesToRestore(record, change)),
    ).catch((error) => {
      // An attachment that was added and removed between two rounds never left its device.
      if (!hasCode(error, "NoSuchAttachment")) throw error;
    });
  }

  async sync(device) {
    await (device.isRestored ? device.connect() : device.sync());
    device.isRestored = false;
    for (const [id, seen] of this.#unsentDeletions.get(device))
      for (const edit of seen) this.records.get(id).deleted.add(edit);
    this.#unsentDeletions.get(device).clear();
    const known = new Set([...this.#known.get(device), ...this.#known.get(this.folder)]);
    this.#known.set(device, known).set(this.folder, new Set(known));
  }

  async #backUp(device) {
    await this.sync(device);
    const withContent = (file) => ({ ...file, data: this.#contents.get(file.digest) });
    const records = (await device.records.list()).map((record) =>
      fixupRecord({ ...record, attachments: record.attachments?.map(withContent) }),
    );
    this.#backups.push(records);
  }

  /** Only a record that this device had deleted comes back knowingly. The rest must change nothing that is newer. */
  async #import(device, backup) {
    const entries = await Promise.all(backup.map(({ id }) => device.entry(id)));
    const [deleted, others] = [true, false].map((isDeleted) =>
      backup.filter((_, index) => (entries[index]?.record === null) === isDeleted),
    );
    await commitImport(device.vault, others);
    for (const [index, before] of entries.entries()) {
      const isChanged =
        before?.record && JSON.stringify(before) !== JSON.stringify(await device.entry(backup[index].id));
      if (isChanged && before.status !== "new") this.#noteEdit(device, before.id);
    }
    await this.#knowingly(device, () => commitImport(device.vault, deleted));
  }

  /** An import of another program's file, which is undone at once or after a round. */
  async #importAndUndo(device) {
    const id = `record-${++this.#count}`;
    this.records.set(id, { fields: ["title"], edits: [], deleted: new Set() });
    await this.#knowingly(device, () =>
      commitImport(device.vault, [fixupRecord(note({ id, title: this.#token() }))]),
    );
    if (this.#random() < 0.5) await this.sync(device);
    await this.#knowingly(device, async () =>
      undoImport(device.vault, (await lastImport(device.vault)).time),
    );
  }

  /** A new install takes the device's place. It connects at its first round. */
  async #restore(device, backup) {
    await this.sync(device);
    const restored = Object.assign(await withVault(this.folder), { isRestored: true });
    await commitImport(restored.vault, backup, { isRestore: true });
    this.devices[this.devices.indexOf(device)] = restored;
    this.#join(restored);
  }

  async step() {
    this.#time += 1000;
    for (const each of this.devices) each.time = this.#time;
    const device = this.#pick(this.devices);
    const record = this.#pickRecord(await device.records.list());
    const [trashed, backup] = [this.#pickRecord(await device.trash()), this.#pick(this.#backups)];
    const knowingly = (action) => () => this.#knowingly(device, action);
    const actions = [
      [this.records.size < 4 ? 6 : 0.3, () => this.#add(device)],
      [record && 10, knowingly(() => device.records.update(record.id, this.#changeOf(record)))],
      [record && 1, () => this.#restoreValue(device, record)],
      [record && !device.isRestored && 1, knowingly(() => device.records.remove(record.id))],
      [trashed && 1, knowingly(() => restoreRecords(device.vault, [trashed.id]))],
      [trashed && 0.5, () => emptyTrash(device.vault)],
      [1, () => this.#backUp(device)],
      [backup && 1, () => this.#import(device, backup)],
      [backup && 0.7, () => this.#restore(device, backup)],
      [0.3, () => this.#importAndUndo(device)],
      [6, () => this.sync(device)],
    ].filter(([weight]) => weight);
    let roll = this.#random() * actions.reduce((sum, [weight]) => sum + weight, 0);
    await actions.find(([weight]) => (roll -= weight) < 0)[1]();
  }
}

import { altersGuarded, PasswordNeeded, withoutGuarded } from "../../../src/record/guarded.ts";
import type { Replacement } from "../../../src/vault/storage/writer.ts";
import type { Vault } from "../../../src/vault/vault.ts";
import { inBackground } from "../runtime/in-background.ts";
import type { Session } from "../session/session.ts";

interface Guarded {
  id: string;
  reprompt?: boolean;
}

/** How long typing the primary password counts for. */
const CONFIRMED_MS = 2 * 60_000;
/** Time enough to fetch a large vault's attachments. */
const EXPORT_MS = 30 * 60_000;

const isRecent = (time = 0, span = CONFIRMED_MS) => time <= Date.now() && Date.now() - time < span;

export type Reprompt = ReturnType<typeof createReprompt>;

/**
 * Guards the records that ask for the primary password again. Such a record is open for a short while after the password
 * was typed for it. Otherwise the vault refuses every write that alters or deletes it, and the router cuts it out of every reply.
 */
export function createReprompt(vault: Vault, { passwordTyped: typed }: Session) {
  /** The ids that a caller is editing right now, having passed a guard of its own. */
  const beingEdited = new Set<ReadonlySet<string>>();

  /** When the password was typed for each record that is open. */
  const opened = async () => new Map((await typed.get())?.confirmed?.filter(([, time]) => isRecent(time)));

  async function open(ids: string[]): Promise<void> {
    const now = Date.now();
    await typed.update((last) => {
      const stillOpen = last?.confirmed?.filter(([, time]) => isRecent(time)) ?? [];
      return { ...last, confirmed: [...new Map([...stillOpen, ...ids.map((id) => [id, now] as const)])] };
    });
  }

  /** Whether the primary password must be typed before this record is shown, copied, filled or edited. */
  const needsPassword = async ({ id, reprompt }: Guarded): Promise<boolean> =>
    Boolean(reprompt) && !(await opened()).has(id);

  /** Passes the record on, or throws `PasswordNeeded`. */
  async function unlessGuarded<T extends Guarded>(record: T): Promise<T> {
    if (await needsPassword(record)) throw new PasswordNeeded([record.id]);
    return record;
  }

  /** A program has no one to ask, so the password that it has just unlocked with counts. */
  const admitsPrograms = async (): Promise<boolean> => isRecent((await typed.get())?.unlockedAt);

  async function checkWrite(replacements: Replacement[]): Promise<void> {
    // What is in the trash expires, so moving a record there counts as destroying it.
    const altered = replacements.filter(({ before, after, isDeleted }) =>
      altersGuarded(before, isDeleted ? undefined : after),
    );
    if (altered.length === 0) return;
    const open = await opened();
    const closed = altered
      .map(({ before }) => before.id)
      .filter((id) => !open.has(id) && ![...beingEdited].some((ids) => ids.has(id)));
    if (closed.length > 0) throw new PasswordNeeded(closed);
  }

  vault.guardWrites(checkWrite);

  return {
    needsPassword,
    unlessGuarded,
    admitsPrograms,

    /** For the public requests. */
    unlessGuardedFromPrograms: async <T extends Guarded>(record: T): Promise<T> =>
      record.reprompt && (await admitsPrograms()) ? record : unlessGuarded(record),

    /** Throws `WrongPassword`, or opens these records. */
    async confirmPassword(ids: string[], password: string): Promise<void> {
      await vault.checkPassword(password);
      await open(ids);
    },

    /** When an open record closes again. */
    async openUntil(id: string): Promise<number | null> {
      const time = (await opened()).get(id);
      return time === undefined ? null : time + CONFIRMED_MS;
    },

    /** Someone who is typing in a record's editor has not left it. */
    async keepOpen(id: string): Promise<void> {
      if ((await opened()).has(id)) await open([id]);
    },

    /** Lets an edit through the vault's check. The caller must have guarded the record, or be published as not doing so. */
    async whileEditing<T>(ids: readonly string[], edit: () => Promise<T>): Promise<T> {
      const edited = new Set(ids);
      beingEdited.add(edited);
      try {
        return await edit();
      } finally {
        beingEdited.delete(edited);
      }
    },

    /** An export begins with the primary password, and then fetches every attachment. */
    noteExport: () => typed.update((last) => ({ ...last, exportedAt: Date.now() })),
    isExporting: async (): Promise<boolean> => isRecent((await typed.get())?.exportedAt, EXPORT_MS),

    async withhold(reply: unknown): Promise<unknown> {
      // Most replies hold no guarded record, and need not wait for the session.
      if (withoutGuarded(reply, () => false) === reply) return reply;
      const open = await opened();
      return withoutGuarded(reply, (id) => open.has(id));
    },

    listen(): void {
      vault.subscribe((event) => {
        if (event.type === "unlocked" && !event.isQuick) inBackground(typed.set({ unlockedAt: Date.now() }));
      });
    },
  };
}

import { auditLogins } from "../../../src/health/audit.ts";
import type { Login } from "../../../src/login/login.ts";
import { loginsOf } from "../../../src/vault/records/entry.ts";
import type { VaultReader } from "../../../src/vault/storage/reader.ts";
import { generatorRequests, type GeneratorChoices } from "../../messages/secrets.ts";
import { inBackground } from "../runtime/in-background.ts";
import { vault } from "../vault/store.ts";
import { topic } from "../runtime/topic.ts";
import { clearGenerated, keepGenerated, listGenerated, storeWaiting } from "./generated.ts";

const CHOICES_DOCUMENT = "generator";

/** The health page gets the passwords that it checks, so one that asks for the primary password again is left out. */
const isAudited = ({ archived, reprompt }: Login) => !archived && !reprompt;

async function* loginBatches(reader: VaultReader) {
  for await (const { entries } of reader.buckets()) yield loginsOf(entries).filter(isAudited);
}

export const generatorTopic = topic(
  generatorRequests,
  {
    "generator.choices": async () =>
      (await vault.read((reader) => reader.document<GeneratorChoices>(CHOICES_DOCUMENT))) ?? null,
    "generator.remember": ({ choices }) =>
      vault.write((writer) => writer.setDocument(CHOICES_DOCUMENT, choices)),
    "health.audit": () => vault.read((reader) => auditLogins(loginBatches(reader))),
    "generated.keep": ({ password }) => keepGenerated(password, null),
    "generated.list": listGenerated,
    "generated.clear": clearGenerated,
  },
  () =>
    vault.subscribe(({ type }) => {
      if (type === "unlocked") inBackground(storeWaiting());
    }),
);

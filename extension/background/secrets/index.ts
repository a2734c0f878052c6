import { auditLogins } from "../../../src/health/audit.ts";
import { secretsRequests, type GeneratorChoices } from "../../messages/secrets.ts";
import { inBackground } from "../in-background.ts";
import { vault } from "../store.ts";
import { topic } from "../topic.ts";
import { clearGenerated, keepGenerated, listGenerated, storeWaiting } from "./generated.ts";

const CHOICES_DOCUMENT = "generator";

export const secretsTopic = topic(
  secretsRequests,
  {
    "generator.choices": async () =>
      (await vault.read((reader) => reader.document<GeneratorChoices>(CHOICES_DOCUMENT))) ?? null,
    "generator.remember": ({ choices }) =>
      vault.write((writer) => writer.setDocument(CHOICES_DOCUMENT, choices)),
    "health.audit": async () => auditLogins(await vault.read((reader) => reader.allLogins())),
    "generated.keep": ({ password }) => keepGenerated(password, null),
    "generated.list": listGenerated,
    "generated.clear": clearGenerated,
  },
  () =>
    vault.subscribe(({ type }) => {
      if (type === "unlocked") inBackground(storeWaiting());
    }),
);

import { generatorRequests, type GeneratorChoices } from "../../messages/generator.ts";
import type { Parts } from "../parts.ts";
import { inBackground } from "../runtime/in-background.ts";
import { topic, type Topic } from "../runtime/topic.ts";
import { clearGenerated, keepGenerated, listGenerated, storeWaiting } from "./generated.ts";

const CHOICES_DOCUMENT = "generator";

export const generatorTopic = (parts: Pick<Parts, "vaults" | "session" | "secrets" | "announce">): Topic =>
  topic(
    generatorRequests,
    {
      "generator.choices": async () =>
        (await parts.vaults.personal.read((reader) => reader.document<GeneratorChoices>(CHOICES_DOCUMENT))) ??
        null,
      "generator.remember": ({ choices }) =>
        parts.vaults.personal.write((writer) => writer.setDocument(CHOICES_DOCUMENT, choices)),
      "generated.keep": ({ password }) => keepGenerated(parts, password, null),
      "generated.list": () => listGenerated(parts),
      "generated.clear": () => clearGenerated(parts),
    },
    () =>
      parts.vaults.subscribe(({ type }) => {
        if (type === "unlocked") inBackground(storeWaiting(parts));
      }),
  );

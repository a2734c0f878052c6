import { secretsRequests } from "../../messages/secrets.ts";
import { inBackground } from "../in-background.ts";
import { vault } from "../store.ts";
import { topic } from "../topic.ts";
import { clearGenerated, keepGenerated, listGenerated, storeWaiting } from "./generated.ts";

export const secretsTopic = topic(
  secretsRequests,
  {
    "generated.keep": ({ password }) => keepGenerated(password, null),
    "generated.list": listGenerated,
    "generated.clear": clearGenerated,
  },
  () =>
    vault.subscribe(({ type }) => {
      if (type === "unlocked") inBackground(storeWaiting());
    }),
);

import browser from "webextension-polyfill";
import type { Vault } from "../../../src/vault/vault.ts";
import { vaultRequests } from "../../messages/vault.ts";
import { openManager } from "../../platform/addresses.ts";
import type { Parts } from "../parts.ts";
import { inBackground } from "../runtime/in-background.ts";
import { topic, type Topic } from "../runtime/topic.ts";

/** Kept apart from both copies of the vault, so that losing them is not taken for a first run. */
const hadVault = async () => (await browser.storage.local.get("hadVault")).hadVault === true;

async function welcomeNewUser(vault: Vault): Promise<void> {
  // Chromium fetches the texts once per process and keeps even a failure, as when the page that asked is closed.
  browser.i18n.getMessage("language");
  // The page also explains a vault that cannot be stored.
  const state = await vault.state().catch(() => "absent");
  if (state === "absent") await openManager("welcome");
}

export const vaultTopic = ({
  vaults: { personal: vault },
  lock,
  events,
}: Pick<Parts, "vaults" | "lock" | "events">): Topic =>
  topic(
    vaultRequests,
    {
      "vault.status": async () => {
        const state = await vault.state();
        return state === "absent" && (await hadVault()) ? { state, wasErased: true } : { state };
      },
      "vault.create": ({ password }) => vault.create(password),
      async "vault.unlock"({ password }) {
        await vault.unlock(password);
        await events.passwordTyped.emit(password);
      },
      "vault.checkPassword": ({ password }) => vault.checkPassword(password),
      "vault.lock": () => vault.lock(),
      async "vault.changePassword"({ password, newPassword }) {
        await vault.changePassword(password, newPassword);
        await events.passwordTyped.emit(newPassword);
      },
      async "vault.resetPassword"({ recoveryKey, newPassword }) {
        await vault.resetPassword(recoveryKey, newPassword);
        await events.passwordTyped.emit(newPassword);
      },
      async "vault.replaceRecoveryKey"({ password }) {
        await vault.checkPassword(password);
        return { recoveryKey: await vault.write((writer) => writer.replaceRecoveryKey()) };
      },
      async "vault.addRecoveryKey"({ password }) {
        await vault.checkPassword(password);
        return { recoveryKey: await vault.write((writer) => writer.replaceRecoveryKey({ keepsOld: true })) };
      },
      "vault.confirmRecoveryKey": ({ recoveryKey }) =>
        vault.write((writer) => writer.confirmRecoveryKey(recoveryKey)),
      "vault.damage": async ({ readAll }) => {
        const parts = await vault.damage({ readAll });
        const restoredAt = await vault.restoredAt();
        return restoredAt ? { parts, restoredAt } : { parts };
      },
    },
    () => {
      lock.listen();
      vault.subscribe(({ type }) => {
        if (type === "unlocked") inBackground(browser.storage.local.set({ hadVault: true }));
      });
      browser.runtime.onInstalled.addListener(({ reason }) => {
        if (reason === "install") inBackground(welcomeNewUser(vault));
      });
    },
  );

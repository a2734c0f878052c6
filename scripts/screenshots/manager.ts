// Pictures of the manager, from the first run onwards.
import type { Page } from "playwright";
import { save, send } from "./camera.ts";
import { ITEMS, LOGINS } from "./logins.ts";

const PRIMARY_PASSWORD = "only for these made-up pictures";

const press = (page: Page, name: string) => page.getByRole("button", { name, exact: true }).click();
const goTo = (page: Page, name: string) => page.getByRole("link", { name, exact: true }).click();

/** Leaves the vault unlocked and holding the made-up logins. */
export async function drawSettingUp(welcome: Page): Promise<void> {
  await welcome.setViewportSize({ width: 640, height: 600 });
  await welcome.getByLabel("Primary password", { exact: true }).fill(PRIMARY_PASSWORD);
  await welcome.getByLabel("Confirm password", { exact: true }).fill(PRIMARY_PASSWORD);
  await welcome.getByText("Strength:").waitFor();
  await save(welcome, "welcome");
  await press(welcome, "Create vault");
  await welcome.getByRole("checkbox").check();
  await press(welcome, "Continue");
  await press(welcome, "Open my vault");
  await send(welcome, "logins.addMany", { logins: LOGINS });
  await send(welcome, "items.addMany", { items: ITEMS });
  await send(welcome, "backup.snooze");
}

export async function drawManager(manager: Page): Promise<void> {
  await manager.setViewportSize({ width: 1120, height: 700 });
  await manager.getByRole("row", { name: "Bank" }).click();
  await manager.getByRole("button", { name: "Copy one-time code" }).waitFor();
  await save(manager, "manager");

  await press(manager, "Edit");
  await manager.getByRole("button", { name: "Read QR code from image" }).scrollIntoViewIfNeeded();
  await save(manager, "scan-code");
  await press(manager, "Cancel");

  await goTo(manager, "Import");
  await manager.getByRole("radio", { name: "Bitwarden" }).check();
  await save(manager, "import");

  await goTo(manager, "Export");
  await manager.getByRole("button", { name: "JSON" }).waitFor();
  await save(manager, "export");

  await goTo(manager, "Generator");
  await manager.getByLabel("Generated password").waitFor();
  await save(manager, "generator");

  await goTo(manager, "Health");
  await manager.getByRole("heading", { name: "3 logins need attention" }).waitFor();
  await save(manager, "health");
}

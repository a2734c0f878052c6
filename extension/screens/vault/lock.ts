import { send } from "../../client.ts";
import { toastError } from "../../ui/toast.tsx";

export const lockVault = (): void => void send("vault.lock").catch(toastError);

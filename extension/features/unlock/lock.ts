import { send } from "../../messages/client.ts";
import { toastError } from "../../ui/toast.tsx";

export const lockVault = (): void => void send("vault.lock").catch(toastError);

import { send } from "../../messages/client.ts";
import { mountOverlay } from "../../features/overlay/overlay.tsx";
import { Prompt } from "./prompt.tsx";

mountOverlay((token) => send("prompt.load", { token }), Prompt);

import { send } from "../client.ts";
import { mountOverlay } from "../overlay/overlay.tsx";
import { Prompt } from "./prompt.tsx";

mountOverlay((token) => send("prompt.load", { token }), Prompt);

import { send } from "../client.ts";
import { mountOverlay } from "../overlay/overlay.tsx";
import { Menu } from "./menu.tsx";

mountOverlay((token) => send("menu.load", { token }), Menu);

import { send } from "../../messages/client.ts";
import { mountOverlay } from "../../features/overlay/overlay.tsx";
import { Menu } from "./menu.tsx";

mountOverlay((token) => send("menu.load", { token }), Menu);

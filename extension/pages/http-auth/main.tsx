import { t } from "../../platform/text.ts";
import { mount } from "../../ui/mount.ts";
import { AuthWindow } from "./auth-window.tsx";

document.title = t("authWindowTitle");
mount(<AuthWindow promptId={location.hash.slice(1)} />);

import { t } from "../../platform/text.ts";
import { mount } from "../../ui/mount.ts";
import { ConsentWindow } from "./consent-window.tsx";

document.title = t("passkeyWindowTitle");
mount(<ConsentWindow requestId={location.hash.slice(1)} />);

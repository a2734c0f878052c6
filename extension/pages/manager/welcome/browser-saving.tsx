import { Copy } from "lucide-preact";
import { useState } from "preact/hooks";
import { browserName, type BrowserName } from "../../../platform/capabilities.ts";
import { t } from "../../../platform/text.ts";
import { IconButton } from "../../../ui/button.tsx";
import { Checkbox } from "../../../ui/checkbox.tsx";
import { copyText } from "../../../features/clipboard/clipboard.ts";
import { Sentence } from "../../../ui/sentence.tsx";
import "./browser-saving.css";

/** No page may link to these addresses, so they are offered for copying. */
const BROWSERS = {
  Chrome: { address: "chrome://password-manager/settings", step: "welcomeSavingChrome" },
  Edge: { address: "edge://settings/passwords", step: "welcomeSavingEdge" },
  Firefox: { address: "about:preferences#privacy-logins", step: "welcomeSavingFirefox" },
} as const;

/** How to stop the browser's own password manager from offering to save. */
export function BrowserSaving() {
  const [shown, setShown] = useState(browserName);
  const { address, step } = BROWSERS[shown];
  const copyable = (
    <span class="browser-address">
      <code class="mono">{address}</code>
      <IconButton small icon={Copy} label={t("welcomeCopyAddress")} onClick={() => copyText(address)} />
    </span>
  );
  return (
    <div class="stack tight">
      <p class="muted">{t("welcomeSavingWhy")}</p>
      <div class="browser-steps stack tight">
        <div class="row wrap" role="radiogroup" aria-label={t("welcomeBrowser")}>
          {(Object.keys(BROWSERS) as BrowserName[]).map((name) => (
            <Checkbox
              radioGroup="browser"
              label={name}
              checked={name === shown}
              onValue={() => setShown(name)}
            />
          ))}
        </div>
        <ol>
          <li>
            <Sentence name="welcomeSavingOpen" parts={[copyable]} />
          </li>
          <li>{t(step)}</li>
        </ol>
      </div>
    </div>
  );
}

import { Copy, RefreshCw } from "lucide-preact";
import { useMemo, useState } from "preact/hooks";
import { generatePassword } from "../../../src/generator/index.ts";
import { generatePassphrase, WORD_COUNT } from "../../../src/generator/passphrase.ts";
import { DEFAULT_LENGTH, requiring, USUAL_CLASSES } from "../../../src/generator/recipe.ts";
import type { SiteRules } from "../../../src/sites/rules.ts";
import { send } from "../../messages/client.ts";
import type { GeneratorChoices } from "../../messages/generator.ts";
import { isPrivateWindow } from "../../platform/private-window.ts";
import { t } from "../../platform/text.ts";
import { Banner, ErrorBanner } from "../../ui/banner.tsx";
import { Button, IconButton } from "../../ui/button.tsx";
import { Checkbox } from "../../ui/checkbox.tsx";
import { copySecret } from "../clipboard/clipboard.ts";
import { SecretText } from "../../ui/secret-text.tsx";
import { toastError } from "../../ui/toast.tsx";
import { useAction } from "../../ui/use-action.ts";
import { useLoaded, useRequest } from "../requests/use-request.ts";
import { GeneratorOptions } from "./generator-options.tsx";
import "./generator.css";

const USUAL_CHOICES: GeneratorChoices = {
  isPassphrase: false,
  length: DEFAULT_LENGTH,
  classes: ["upper", "lower", "digit", "symbol"],
  words: WORD_COUNT.usual,
  separator: "-",
  capitalize: false,
  digit: false,
};

function generate({ isPassphrase, length, classes, ...phrase }: GeneratorChoices): string {
  if (isPassphrase) return generatePassphrase(phrase);
  return generatePassword({ length, rules: requiring(classes.map((name) => USUAL_CLASSES[name])) });
}

interface GeneratorProps {
  /** Adds a button that hands the password over. */
  onUse?: (password: string) => void;
  /** The address that the password is for, whose rules may be known. */
  site?: string;
}

interface FormProps extends Pick<GeneratorProps, "onUse"> {
  initial: GeneratorChoices;
  siteRules: SiteRules | null;
}

function GeneratorForm({ onUse, initial, siteRules }: FormProps) {
  const [choices, setChoices] = useState(initial);
  const [followsSite, setFollowsSite] = useState(true);
  const rules = followsSite ? siteRules?.rules : undefined;
  const password = useMemo(() => (rules ? generatePassword({ rules }) : generate(choices)), [choices, rules]);
  const { value: isPrivate } = useLoaded(isPrivateWindow, []);

  // Kept first, so that no password leaves here without being in the history.
  const take = useAction(async (handOver?: (password: string) => unknown) => {
    if (!(await isPrivateWindow())) await send("generated.keep", { password });
    await handOver?.(password);
  });

  function onChange(changes: Partial<GeneratorChoices>): void {
    const changed = { ...choices, ...changes };
    setChoices(changed);
    if (!isPrivate) send("generator.remember", { choices: changed }).catch(toastError);
  }

  return (
    <div class="generator stack">
      <div class="generator-result row" onCopy={() => take.run()}>
        <output class="grow" aria-label={t("generatorResult")} aria-live="off">
          <SecretText value={password} revealed />
        </output>
        <IconButton
          data-repeats
          icon={RefreshCw}
          label={t("generatorAgain")}
          onClick={() => setChoices({ ...choices })}
        />
      </div>
      {isPrivate && <Banner>{t("pagePrivateGenerator")}</Banner>}
      <ErrorBanner error={take.error} />
      <div class="row wrap">
        {onUse && (
          <Button variant="primary" onClick={() => take.run(onUse)}>
            {t("generatorUse")}
          </Button>
        )}
        <Button variant={onUse ? "secondary" : "primary"} icon={Copy} onClick={() => take.run(copySecret)}>
          {t("uiCopy")}
        </Button>
      </div>
      {siteRules && (
        <Checkbox
          label={t("siteListsFollow", siteRules.domain)}
          hint={siteRules.isWeak && t("siteListsWeakRules")}
          checked={followsSite}
          onValue={setFollowsSite}
        />
      )}
      {!rules && <GeneratorOptions {...{ choices, onChange }} />}
    </div>
  );
}

export function Generator({ onUse, site = "" }: GeneratorProps) {
  const { value: remembered, error } = useRequest("generator.choices", {});
  const listed = useRequest("siteLists.rules", { address: site });
  if (remembered === undefined || (listed.value === undefined && !listed.error))
    return <ErrorBanner error={error} />;
  return (
    <GeneratorForm onUse={onUse} initial={remembered ?? USUAL_CHOICES} siteRules={listed.value ?? null} />
  );
}

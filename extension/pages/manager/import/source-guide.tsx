import { useState } from "preact/hooks";
import { t, type TextName } from "../../../platform/text.ts";
import "./source-guide.css";

type SourceOf<Name> = Name extends `importFrom${infer Id}` ? Id : never;
type Source = SourceOf<TextName>;

const namesOfSources = (): Record<Source, string> => ({
  "1Password": "1Password",
  Bitwarden: "Bitwarden",
  Chrome: t("importSourceChrome"),
  Dashlane: "Dashlane",
  Enpass: "Enpass",
  Firefox: "Firefox",
  KeePass: "KeePass, KeePassXC",
  Keeper: "Keeper",
  Keystile: "Keystile",
  LastPass: "LastPass",
  NordPass: "NordPass",
  ProtonPass: "Proton Pass",
  RoboForm: "RoboForm",
  Safari: t("importSourceSafari"),
  Authenticator: t("importSourceAuthenticator"),
  Other: t("importSourceOther"),
});

/** Shows how to export from the chosen program. The choice changes nothing else: a file is known by its content. */
export function SourceGuide() {
  const [chosen, setChosen] = useState<Source>();
  const sources = Object.entries(namesOfSources()) as [Source, string][];
  return (
    <>
      <fieldset class="import-sources">
        <legend>{t("importWhere")}</legend>
        {sources.map(([source, name]) => (
          <label key={source}>
            <input
              type="radio"
              name="source"
              checked={source === chosen}
              onChange={() => setChosen(source)}
            />
            {name}
          </label>
        ))}
      </fieldset>
      <div class="import-steps" aria-live="polite">
        {chosen && (
          <ol aria-label={t("importHowTo")}>
            {t(`importFrom${chosen}`)
              .split("\n")
              .map((step) => (
                <li key={step}>{step}</li>
              ))}
          </ol>
        )}
      </div>
    </>
  );
}

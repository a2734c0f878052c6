import { useState } from "preact/hooks";
import type { LoginSummary } from "../../../src/record/summary.ts";
import { SearchField } from "../../features/list/search-field.tsx";
import { useRequest } from "../../features/requests/use-request.ts";
import { t } from "../../platform/text.ts";
import { ErrorBanner } from "../../ui/banner.tsx";
import { Button } from "../../ui/button.tsx";
import { LoginList } from "./saved-logins.tsx";

interface OtherLoginsProps {
  promptId: string;
  onChoose: (login: LoginSummary) => void;
}

function Search({ promptId, onChoose }: OtherLoginsProps) {
  const [query, setQuery] = useState("");
  const { value: logins, error } = useRequest("auth.search", { promptId, query }, ["records"]);
  return (
    <section class="stack tight">
      <SearchField value={query} onValue={setQuery} autoFocus />
      <ErrorBanner error={error} />
      {logins?.length === 0 && <p class="muted small">{t("authNoneFound")}</p>}
      {logins && <LoginList {...{ logins, onChoose }} />}
    </section>
  );
}

/** An imported login rarely says that it is for this kind of sign-in, so it is used only when the user finds it here. */
export function OtherLogins(props: OtherLoginsProps) {
  const [isOpen, setOpen] = useState(false);
  if (isOpen) return <Search {...props} />;
  return (
    <div>
      <Button variant="link" onClick={() => setOpen(true)}>
        {t("authSearch")}
      </Button>
    </div>
  );
}

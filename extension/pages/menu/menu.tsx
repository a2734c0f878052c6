import { useLayoutEffect } from "preact/hooks";
import { send } from "../../messages/client.ts";
import type { MenuView } from "../../messages/page.ts";
import { rolesText } from "../../features/checkout/roles-text.ts";
import { closeOverlay, openPopup, type OverlayProps } from "../../features/overlay/overlay.tsx";
import { capabilities } from "../../platform/capabilities.ts";
import { errorText, t, tCount } from "../../platform/text.ts";
import { OriginText } from "../../ui/origin-text.tsx";
import { Sentence } from "../../ui/sentence.tsx";
import { useAction } from "../../ui/use-action.ts";
import { rowsOf } from "./rows.tsx";
import { useFilter } from "./use-filter.ts";
import { useMenuKeys } from "./use-menu-keys.ts";
import "./menu.css";

const rowId = (index: number) => `row-${index}`;
const keepFocusInField = (event: Event) => event.preventDefault();

export function Menu({ token, view, guard }: OverlayProps<MenuView>) {
  const { framing } = view;
  const content = useFilter(token, view.content);
  const choice = useAction((index: number) =>
    content.kind === "locked"
      ? openPopup()
      : send("menu.choose", {
          token,
          id: rowsOf(content)[index]?.id,
          wasSeen: capabilities.provesVisibility,
        }),
  );
  const rows = choice.error ? [] : rowsOf(content);
  const active = useMenuKeys({
    rowCount: rows.length,
    guard,
    onChoose: choice.run,
    onLeave: () => closeOverlay(token),
  });
  useLayoutEffect(() => {
    // Scrolling it into view would scroll the page behind as well.
    const [row, list] = [document.getElementById(rowId(active)), document.getElementById("app")];
    if (row && list) list.scrollTop = row.offsetTop + (row.offsetHeight - list.clientHeight) / 2;
  }, [active]);

  // Other rows are now where the pointer was aimed.
  useLayoutEffect(() => {
    if (content !== view.content) guard.restart();
  }, [content]);

  function findProblem(): string | undefined {
    if (choice.error) return errorText(choice.error);
    if (content.kind === "too-long") return t("pageTooLong", content.maxLength);
    return guard.state === "obscured" ? t("pageObscured") : undefined;
  }
  const problem = findProblem();

  return (
    <div class="menu" onMouseDown={keepFocusInField}>
      <h1 class="visually-hidden">{t("extensionName")}</h1>
      {framing && (
        <p class="notice">
          <Sentence
            name="pageEmbeddedIn"
            parts={[<OriginText parts={framing.frame} short />, <OriginText parts={framing.page} short />]}
          />
        </p>
      )}
      {problem && (
        <p class="notice" role="alert">
          {problem}
        </p>
      )}
      {"roles" in content && <p class="kinds small muted">{rolesText(content.roles)}</p>}
      {"unlisted" in content && content.unlisted > 0 && (
        <p class="kinds small muted">{tCount("pageUnlisted", content.unlisted)}</p>
      )}
      {rows[0] && (
        <ul
          role="listbox"
          tabIndex={0}
          aria-label={t("pageSuggestions")}
          aria-activedescendant={active < 0 ? undefined : rowId(active)}
        >
          {rows.map(({ icon, label, detail }, index) => (
            <li
              key={index}
              id={rowId(index)}
              role="option"
              aria-selected={index === active}
              aria-disabled={guard.state !== "armed"}
              class={guard.state}
              onClick={(event) => guard.allows(event) && choice.run(index)}
            >
              {icon}
              <span class="grow">
                <bdi class="label truncate">{label}</bdi>
                <span class="detail small muted">{detail}</span>
              </span>
            </li>
          ))}
        </ul>
      )}
      {content.kind === "generated" && content.isWeak && <p class="notice">{t("siteListsWeakRules")}</p>}
      {content.kind === "generated" && content.missesPattern && (
        <p class="notice">{t("pageMissesPattern")}</p>
      )}
      {content.kind === "generated" && content.isPrivate && <p class="notice">{t("pagePrivateGenerated")}</p>}
      {/* The focus stays in the page's field, so a screen reader has to be told which row is picked. */}
      <p class="visually-hidden" role="status">
        {rows[active] && t("pageRowPicked", rows[active].label, active + 1, rows.length)}
      </p>
    </div>
  );
}

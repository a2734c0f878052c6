import { useLayoutEffect, useState } from "preact/hooks";
import { managerUrl, type ManagerSection } from "../../platform/addresses.ts";

export interface Route {
  /** Anything may be typed into the address bar, so this may be no section's name. */
  section: string;
  /** What follows a `?` after the section. It says which part of the vault a list shows. */
  query: string;
  detail: string | undefined;
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

function currentRoute(): Route {
  const [place = "", detail] = location.hash.slice(1).split("/");
  const [section = "", query = ""] = place.split("?");
  return { section, query, detail: detail && decoded(detail) };
}

export function useRoute(): Route {
  const [route, setRoute] = useState(currentRoute);
  useLayoutEffect(() => {
    const follow = () => setRoute(currentRoute());
    addEventListener("hashchange", follow);
    return () => removeEventListener("hashchange", follow);
  }, []);
  return route;
}

/** Goes there at once, without a new history entry: moving through a list should not fill the Back button. */
export function replaceRoute(section: ManagerSection, detail?: string, query?: string): void {
  history.replaceState(null, "", managerUrl(section, detail, query));
  dispatchEvent(new HashChangeEvent("hashchange"));
}

import type { ComponentChildren, ComponentType } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { send } from "../../messages/client.ts";
import { t } from "../../platform/text.ts";
import { mount } from "../../ui/mount.ts";
import { Guard } from "./guard.ts";
import { onHostMessage, tellHost } from "./host.ts";
import "./overlay.css";

export interface OverlayProps<View> {
  token: string;
  view: View;
  guard: Guard;
}

interface Shown<View> extends Omit<OverlayProps<View>, "guard"> {
  width: number;
}

export const closeOverlay = (token: string, refocus = true): void =>
  tellHost({ kind: "close", token, refocus });

export const openPopup = (): Promise<void> => send("overlay.openPopup");

interface SizedProps {
  token: string;
  width: number;
  guard: Guard;
  children: ComponentChildren;
}

/** Tells the content script how tall to make the frame. */
function Sized({ token, width, guard, children }: SizedProps) {
  const main = useRef<HTMLElement>(null);
  useLayoutEffect(() => {
    let reported: number | undefined;
    function report(): void {
      const height = Math.max(1, Math.ceil(main.current?.getBoundingClientRect().height ?? 0));
      if (height === reported) return;
      reported = height;
      // The buttons have moved, and the frame follows only later.
      guard.restart();
      tellHost({ kind: "size", token, height });
    }
    // A frame that is not shown yet gets no resize notices.
    report();
    const observer = new ResizeObserver(report);
    if (main.current) observer.observe(main.current);
    return () => observer.disconnect();
  }, [token]);
  return (
    <main ref={main} style={{ "--width": `${width}px` }}>
      {children}
    </main>
  );
}

/** Runs a page that is drawn over a web page: it shows the offer whose token the content script passes on. */
export function mountOverlay<View>(
  load: (token: string) => Promise<View>,
  Content: ComponentType<OverlayProps<View>>,
): void {
  function Overlay() {
    const [shown, setShown] = useState<Shown<View> | null>(null);
    const [, redraw] = useState({});
    const [guard] = useState(() => new Guard(() => redraw({})));

    useLayoutEffect(() => {
      let latest: unknown;
      return onHostMessage((message) => {
        if (message.kind !== "load") return;
        latest = message;
        const { token, width } = message;
        setShown((now) => (now?.token === token ? now : null));
        if (!token) return;
        load(token).then(
          (view) => latest === message && setShown({ token, view, width }),
          () => closeOverlay(token, false),
        );
      });
    }, []);

    return (
      shown && (
        <Sized key={shown.token} {...shown} guard={guard}>
          <Content {...shown} guard={guard} />
        </Sized>
      )
    );
  }
  document.title = t("extensionName");
  mount(<Overlay />);
}

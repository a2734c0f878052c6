import { X } from "lucide-preact";
import { render } from "preact";
import { errorText, t } from "../platform/text.ts";
import { Button, IconButton } from "./button.tsx";
import { Cancelled } from "./cancelled.ts";
import { classes } from "./classes.ts";
import "./toast.css";

interface ToastOptions {
  /** Offered as a button, and on Ctrl+Z outside a field that holds text. */
  undo?: () => Promise<unknown>;
  isError?: boolean;
  /** It takes longer to read. */
  isLong?: boolean;
}

const BRIEF_MS = 3500;
const LONG_MS = 15_000;

let region: HTMLElement | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;
let pendingUndo: ToastOptions["undo"];

function createRegion(): HTMLElement {
  const element = Object.assign(document.createElement("div"), { className: "toasts", role: "status" });
  addEventListener("keydown", (event) => {
    const isInText = event.target instanceof HTMLElement && "value" in event.target && event.target.value;
    if (!pendingUndo || isInText || event.key !== "z" || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    runUndo();
  });
  return document.body.appendChild(element);
}

export function dismissToast(): void {
  pendingUndo = undefined;
  if (region) render(null, region);
}

function runUndo(): void {
  pendingUndo?.().catch(toastError);
  dismissToast();
}

function dismissAfter(delay: number): void {
  clearTimeout(timer);
  timer = setTimeout(
    () => (region?.matches(":hover, :focus-within") ? dismissAfter(BRIEF_MS) : dismissToast()),
    delay,
  );
}

/** A passing message at the foot of the page. It replaces the one before. */
export function toast(message: string, { undo, isError, isLong }: ToastOptions = {}): void {
  const lingers = Boolean(undo ?? isError ?? isLong);
  pendingUndo = undo;
  region ??= createRegion();
  render(
    <div
      class={classes("toast", lingers && "lingers", isError && "failed")}
      role={isError ? "alert" : undefined}
    >
      <span class="grow">{message}</span>
      {undo && (
        <Button small variant="link" onClick={runUndo}>
          {t("uiUndo")}
        </Button>
      )}
      {lingers && <IconButton small icon={X} label={t("uiDismiss")} onClick={dismissToast} />}
    </div>,
    region,
  );
  dismissAfter(lingers ? LONG_MS : BRIEF_MS);
}

export function toastError(error: unknown): void {
  if (!(error instanceof Cancelled)) toast(errorText(error), { isError: true });
}

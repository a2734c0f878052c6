import { isVisibleField } from "../../../src/forms/detect/visibility.ts";
import type { Box, Commands, FormReport, MenuOrder, PasswordLimits } from "../../messages/page.ts";
import { watch } from "../events.ts";
import { detectOptions } from "../forms/fields.ts";
import { focusedField } from "../listener/focus.ts";
import { findAgain, menuReportAt } from "../forms/reports.ts";
import { filterMenu, hideMenu, indexInTop, isMenuFocused, pressInMenu, showMenu } from "./host.ts";
import { markField } from "./mark.ts";
import { withoutMenus } from "./own-focus.ts";
import { ask } from "../worker.ts";

/** The menu of a field in this frame, from the moment it is asked for. */
interface Offer {
  field: HTMLInputElement;
  form: FormReport;
  token?: string;
  /** The arrow keys have picked a row, so Enter is meant for the menu. */
  isSteered?: boolean;
  /** What the user has typed since it was asked for, which narrows it. */
  query?: string;
  open: AbortController;
}

const isTop = window === top;
let offer: Offer | undefined;

export const currentOffer = (): Offer | undefined => offer;

function forget(token: string | undefined, refocus: boolean): void {
  if (token) hideMenu(token, { keepFrame: !refocus });
  if (!offer || offer.token !== token) return;
  const { field, open } = offer;
  offer = undefined;
  open.abort();
  if (refocus) withoutMenus(() => field.focus({ preventScroll: true }));
}

function close(token: string | undefined, refocus: boolean): void {
  forget(token, refocus);
  if (token) void ask("page.closeMenu", { token, refocus });
}

export const closeOwnMenu = (refocus = false): void => close(offer?.token, refocus);
export const closeMenu: Commands["closeMenu"] = ({ token, refocus }) => forget(token, refocus);

export const steerMenu: Commands["steerMenu"] = ({ token, order }) => {
  if ("key" in order) pressInMenu(token, order.key);
  else if ("query" in order) filterMenu(token, order.query);
  else showMenu(token, order, close);
};

export function steerOwnMenu(order: MenuOrder): void {
  const token = offer?.token;
  if (!token) return;
  if (isTop) steerMenu({ token, order });
  else void ask("page.steerMenu", { token, order });
}

/** The tightest of the limits on the new password and its confirmation. */
function limitsOf(report: FormReport): PasswordLimits | undefined {
  const fields = report.purpose === "new-password" && findAgain(report)?.form.newPasswords;
  if (!fields) return undefined;
  const maxLengths = fields.map(({ maxLength }) => maxLength).filter((length) => length > 0);
  return {
    rules: fields.map((field) => field.getAttribute("passwordrules")?.slice(0, 4096)).find(Boolean),
    pattern: fields.map(({ pattern }) => pattern.slice(0, 4096)).find(Boolean),
    minLength: Math.max(0, ...fields.map(({ minLength }) => minLength)),
    maxLength: maxLengths.length > 0 ? Math.min(...maxLengths) : undefined,
  };
}

/** Keeps the menu at its field. The top frame can watch a field of its own, but not one in a frame. */
function anchorMenu({ field, open }: Offer): void {
  let lastSent = "";
  const check = () => {
    if (!isVisibleField(field, detectOptions)) return closeOwnMenu();
    const { x, y, width, height } = field.getBoundingClientRect();
    const anchor: Box = { x, y, width, height };
    if (JSON.stringify(anchor) === lastSent) return;
    lastSent = JSON.stringify(anchor);
    steerOwnMenu({ anchor, frameIndex: indexInTop(window) });
  };
  if (!isTop) watch(open.signal, check);
  check();
}

/** Asks for a menu at the focused field. Returns false if the field is not one for a password manager. */
export function offerMenu(field: HTMLInputElement, form = menuReportAt(field), tooLongFor?: number): boolean {
  closeOwnMenu();
  if (!form) return false;
  const asked: Offer = { field, form, open: new AbortController() };
  offer = asked;
  void ask("page.offer", { form, limits: limitsOf(form), tooLongFor }).then((token) => {
    if (offer !== asked) return;
    if (!token || focusedField() !== field) return closeOwnMenu();
    asked.token = token;
    markField(field);
    anchorMenu(asked);
    if (asked.query) steerOwnMenu({ query: asked.query });
  });
  return true;
}

export const openMenu: Commands["openMenu"] = ({ form }) => {
  const field = focusedField();
  if (field) offerMenu(field, form);
};

export const renewMenu: Commands["renewMenu"] = ({ token }) => {
  if (offer?.token !== token) return;
  const { field, form } = offer;
  closeOwnMenu(isMenuFocused());
  offerMenu(field, form);
};

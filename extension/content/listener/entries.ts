import { isTypable } from "../../../src/forms/typable.ts";
import { applyEdit, applyKey, type Typed } from "../../../src/forms/typing.ts";
import { focusedField } from "./focus.ts";

/** What the user has put in each field. The page may since have hashed, hidden or cleared it. */
export class Entries {
  readonly typed = new WeakMap<HTMLInputElement, Typed>();
  /** A password field is still one after a show-password toggle. */
  readonly passwordFields = new WeakSet<HTMLInputElement>();
  announced?: { field: HTMLInputElement; before: string; selectionStart: number | null };
  heldKey?: { field: HTMLInputElement; before: string; key: string };

  noteMasking(field: HTMLInputElement): void {
    if (field.type === "password") this.passwordFields.add(field);
  }

  /** Returns the field whose entry this event has changed, if any. */
  handleEvent(event: Event): HTMLInputElement | undefined {
    if (event.type === "beforeinput") this.announce();
    if (event.type === "input") return this.takeEdit(event.target as Node);
    return event instanceof KeyboardEvent ? this.takeKey(event) : undefined;
  }

  /** A page can make a trusted input event with `execCommand`, but not the `beforeinput` before it. */
  private announce(): void {
    const field = focusedField();
    if (!field) return;
    this.announced = { field, before: field.value, selectionStart: field.selectionStart };
    setTimeout(() => {
      this.announced = undefined;
    });
  }

  private takeEdit(target: Node): HTMLInputElement | undefined {
    const { announced } = this;
    this.announced = undefined;
    this.heldKey = undefined;
    if (isTypable(target) && target.matches(":autofill")) {
      this.typed.set(target, { text: target.value, shown: target.value });
      return target;
    }
    if (!announced) return undefined;
    const { field } = announced;
    const edit = { ...announced, after: field.value, caretAfter: field.selectionEnd };
    this.typed.set(field, applyEdit(this.typed.get(field), edit, field.type === "password"));
    return field;
  }

  /** A key that has made no edit by the next key event may have been taken by the page. */
  private takeKey({ type, key }: KeyboardEvent): HTMLInputElement | undefined {
    const held = this.heldKey;
    const field = type === "keydown" ? focusedField() : null;
    this.heldKey = field ? { field, before: field.value, key } : undefined;
    const typed = held && applyKey(this.typed.get(held.field), held.key, held.before, held.field.value);
    if (!typed) return undefined;
    this.typed.set(held.field, typed);
    return held.field;
  }
}

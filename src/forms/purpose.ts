import { ownerOf } from "./action.ts";
import { groupAround } from "./detect/group.ts";
import { detectFormAt, roleOf } from "./detect/index.ts";
import { isMasked, isVisibleField } from "./detect/visibility.ts";
import { isTypable } from "./typable.ts";
import type { DetectedForm, DetectOptions, FieldRole } from "./types.ts";

/** What can be put in a field. */
export type Purpose = "login" | "code" | "new-password";

export interface FormAtField {
  form: DetectedForm;
  purpose: Purpose;
}

const PURPOSES: Partial<Record<FieldRole, Purpose>> = {
  username: "login",
  "current-password": "login",
  "new-password": "new-password",
  totp: "code",
};

/** The form as it would be if the user is right about the field and the detector wrong. */
function assumeForm(field: HTMLInputElement, purpose: Purpose, options: DetectOptions): DetectedForm {
  const { inputs, submitter, container } = groupAround(field, { ...options });
  const masked = (input?: HTMLInputElement) => (input && isMasked(input, options) ? input : null);
  const index = inputs.indexOf(field);
  const [before, after] = [inputs[index - 1], inputs[index + 1]];
  const nameBefore = before && !masked(before) ? before : null;
  const form: DetectedForm = {
    kind: "sign-in",
    container: ownerOf(field, options) ?? container,
    submitter,
    score: 0,
    ownership: "own",
    addressee: "",
    username: null,
    currentPassword: null,
    newPasswords: [],
    codeFields: [],
  };
  if (purpose === "code") {
    const codeFields = field.maxLength === 1 ? inputs.filter((box) => box.maxLength === 1) : [field];
    return { ...form, kind: "one-time-code", codeFields };
  }
  if (purpose === "new-password") {
    const newPasswords = after && masked(after) ? [field, after] : [field];
    return { ...form, kind: "sign-up", username: nameBefore, newPasswords };
  }
  if (masked(field)) return { ...form, username: nameBefore, currentPassword: field };
  const currentPassword = inputs.slice(index).find(masked) ?? null;
  return { ...form, kind: currentPassword ? "sign-in" : "username-step", username: field, currentPassword };
}

/** What a field takes. With `insisted`, the user has said so, and that stands whatever the detector thinks. */
export function formAtField(
  field: HTMLInputElement,
  options: DetectOptions,
  insisted?: Purpose,
): FormAtField | null {
  const form = detectFormAt(field, options);
  const role = form && roleOf(form, field);
  // The name on a form that resets a password, or asks for a code, has no password to go with it.
  const isLoneName = role === "username" && !form?.currentPassword && form?.kind !== "username-step";
  const purpose = role && !isLoneName ? PURPOSES[role] : undefined;
  if (form && purpose && purpose === (insisted ?? purpose)) return { form, purpose };
  if (!insisted || !isTypable(field) || !isVisibleField(field, options)) return null;
  return { form: assumeForm(field, insisted, options), purpose: insisted };
}

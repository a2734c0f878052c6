import * as v from "valibot";
import { APP, count, PASSIVE, defineRequest, text } from "./request.ts";

const origins = v.pipe(v.array(text(2048)), v.maxLength(10_000));

const settingsSchema = v.object({
  /** 0 locks only when the browser closes. */
  lockAfterMinutes: v.pipe(count, v.maxValue(7 * 24 * 60)),
  lockWithScreen: v.boolean(),
  /** 0 leaves the clipboard alone. */
  clearClipboardSeconds: v.pipe(count, v.maxValue(3600)),
  /** After a login is chosen, its password and its code are filled on the sign-in's next steps. */
  fillNextSteps: v.boolean(),
  /** Origins where Keystile shows no menu and no prompt. */
  quietSites: origins,
  /** Origins where Keystile never offers to save. */
  neverSave: origins,
  /** When off, the browser handles every passkey request. */
  offerPasskeys: v.boolean(),
  /** Origins whose passkey requests are left to the browser. */
  noPasskeySites: origins,
  /** Each use of a passkey asks for the primary password, even while the vault is unlocked. */
  passkeysNeedPassword: v.boolean(),
  /** The number of damaged parts that the user has been told of. */
  acknowledgedDamage: count,
  /** The time of the restoration from the spare copy that the user has been told of. */
  acknowledgedRestoration: count,
});

export type Settings = v.InferOutput<typeof settingsSchema>;

export const settingsRequests = {
  "settings.get": defineRequest<Settings>()(APP, {}, PASSIVE),
  "settings.update": defineRequest<Settings>()(APP, { changes: v.partial(settingsSchema) }),
};

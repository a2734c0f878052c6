import { lazy } from "../ui/lazy.tsx";

/** Each brings a word list or a library that most screens can do without. */
export const Generator = lazy(async () => (await import("../secrets/generator.tsx")).Generator);
export const StrengthMeter = lazy(async () => (await import("../secrets/strength-meter.tsx")).StrengthMeter);
export const TotpCode = lazy(async () => (await import("../secrets/totp-code.tsx")).TotpCode);

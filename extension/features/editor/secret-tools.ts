import { lazy } from "../../ui/lazy.tsx";

/** Each brings a word list or a library that most screens can do without. */
export const Generator = lazy(async () => (await import("../generator/generator.tsx")).Generator);
export const StrengthMeter = lazy(
  async () => (await import("../generator/strength-meter.tsx")).StrengthMeter,
);
export const TotpCode = lazy(async () => (await import("../codes/totp-code.tsx")).TotpCode);
export const ScanCode = lazy(async () => (await import("../codes/scan-code.tsx")).ScanCode);

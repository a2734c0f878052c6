import { browserName } from "./capabilities.ts";

/** Android's user agent names Linux too, so it comes first. */
const SYSTEMS = {
  Android: "Android",
  Windows: "Windows",
  Macintosh: "macOS",
  CrOS: "ChromeOS",
  Linux: "Linux",
};

/** Such as "Firefox, Windows". */
export function deviceName(): string {
  const [, system] = Object.entries(SYSTEMS).find(([word]) => navigator.userAgent.includes(word)) ?? [];
  return system ? `${browserName()}, ${system}` : browserName();
}

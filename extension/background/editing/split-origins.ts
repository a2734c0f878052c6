import { originParts } from "../../../src/url/display.ts";
import type { SplitOrigins } from "../../messages/editing.ts";

export const splitOrigins = (origins: string[]): SplitOrigins =>
  [...new Set(origins)].map((origin) => [origin, originParts(origin)]);

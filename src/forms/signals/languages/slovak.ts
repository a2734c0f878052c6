import type { Words } from "../ideas.ts";

export const slovak: Words = {
  onward: ["ďalej"],
  forgot: ["zabud"],
  confirm: ["zopak"],
  username: ["používateľ"],
};

import type { Words } from "../ideas.ts";

export const slovenian: Words = {
  onward: ["naprej", "nadaljuj"],
  forgot: ["pozab"],
  password: ["|gesl"],
  username: ["uporabni"],
};

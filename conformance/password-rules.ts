import { readFileSync } from "node:fs";
import { join } from "node:path";
import { generatePassword } from "../src/generator/index.ts";
import { brokenRule } from "../src/generator/testing/checker.ts";
import type { Suite } from "./score.ts";

const PASSWORDS_PER_SITE = 200;

function firstFailure(rules: string): string | undefined {
  try {
    const passwords = Array.from({ length: PASSWORDS_PER_SITE }, () => generatePassword({ rules }));
    return passwords.map((password) => brokenRule(password, rules)).find(Boolean);
  } catch (error) {
    return String(error);
  }
}

export const passwordRules: Suite = async (dataFolder) => {
  const file = readFileSync(join(dataFolder, "password-rules", "password-rules.json"), "utf8");
  const sites = Object.entries(JSON.parse(file) as Record<string, { "password-rules": string }>);
  const failures = sites.flatMap(([site, entry]) => {
    const failure = firstFailure(entry["password-rules"]);
    return failure ? [`${site}: ${failure}`] : [];
  });
  return [{ name: "Sites' password rules", total: sites.length, failures }];
};

import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

const tests = ["**/*.test.ts", "**/testing/**"];

/** What each part of the library may import from the others. */
const layers = {
  url: [],
  login: ["url"],
  forms: [],
  generator: [],
  totp: [],
  vault: ["url", "login"],
  health: ["url", "login"],
  transfer: ["url", "login", "totp", "vault"],
  sync: ["url", "login", "vault"],
};

const urlParsers = { regex: "^(whatwg-url|tldts)", message: "Only src/url takes a URL apart." };
const extensionCode = {
  regex: "^webextension-polyfill$|/extension/",
  message: "The library uses no extension API.",
};
const forbid = (...patterns) => ({ "no-restricted-imports": ["error", { patterns }] });

const layerRules = Object.entries(layers).map(([layer, allowed]) => {
  const others = Object.keys(layers).filter((name) => name !== layer && !allowed.includes(name));
  const upwards = {
    regex: `^(\\.\\./)+(${others.join("|")})/`,
    message: "Imports run towards login and url.",
  };
  return {
    files: [`src/${layer}/**`],
    ignores: tests,
    rules: {
      ...forbid(extensionCode, upwards, ...(layer === "url" ? [] : [urlParsers])),
      "no-restricted-globals": ["error", "chrome", "browser"],
    },
  };
});

export default defineConfig(
  { ignores: ["dist", "packages", "test-results"] },
  js.configs.recommended,
  typescript.configs.strict,
  {
    languageOptions: { globals: { ...globals.browser, ...globals.node, ...globals.webextensions } },
    rules: {
      eqeqeq: "error",
      "no-empty-pattern": ["error", { allowObjectPatternsAsParameters: true }],
      "@typescript-eslint/no-unused-vars": ["error", { ignoreRestSiblings: true }],
      "@typescript-eslint/no-invalid-void-type": "off",
    },
  },
  {
    files: ["{src,extension,cli}/**/*.{ts,tsx}"],
    ignores: tests,
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/no-floating-promises": "error",
      "@typescript-eslint/await-thenable": "error",
      "@typescript-eslint/switch-exhaustiveness-check": [
        "error",
        { considerDefaultExhaustiveForUnions: true },
      ],
    },
  },
  {
    files: ["{src,extension}/**"],
    ignores: tests,
    rules: {
      "no-console": "error",
      "no-restricted-properties": [
        "error",
        ...["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({
          property,
          message: "Text from outside stays text.",
        })),
      ],
    },
  },
  ...layerRules,
  { files: ["extension/**"], rules: forbid(urlParsers) },
  {
    files: ["extension/content/**"],
    ignores: tests,
    rules: {
      "no-restricted-imports": [
        "error",
        {
          patterns: [
            {
              regex: "^[^.]|/src/(?!forms/)|/ui/",
              allowTypeImports: true,
              message: "The content script runs in every frame, so it bundles form code only.",
            },
          ],
        },
      ],
    },
  },
  { files: ["**/*.cjs"], rules: { "@typescript-eslint/no-require-imports": "off" } },
);

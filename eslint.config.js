import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import { createNodeResolver, importX } from "eslint-plugin-import-x";
import globals from "globals";
import { fileURLToPath } from "node:url";
import typescript from "typescript-eslint";
import { layerZones } from "./scripts/lint/layers.js";

const tests = ["**/*.test.ts", "**/testing/**"];

const urlParsers = { regex: "^(whatwg-url|tldts)", message: "Only src/url takes a URL apart." };
const extensionApi = { regex: "^webextension-polyfill$", message: "The library uses no extension API." };
const forbid = (...patterns) => ({ "no-restricted-imports": ["error", { patterns }] });

const denseCode = [
  {
    selector: "ConditionalExpression > ConditionalExpression",
    message: "Do not nest conditional expressions. Use if statements or a table.",
  },
  {
    selector: ":not(ExpressionStatement, ForStatement) > :matches(AssignmentExpression, UpdateExpression)",
    message: "Assign in a statement of its own, not inside an expression.",
  },
];

/** The rules for a project in this folder. Their test points them at a made-up one. */
export const configFor = (root) =>
  defineConfig(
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
    {
      ignores: tests,
      plugins: { "import-x": importX },
      settings: {
        "import-x/extensions": [".ts", ".tsx", ".js"],
        "import-x/resolver-next": [createNodeResolver()],
      },
      rules: {
        "import-x/no-cycle": ["error", { ignoreExternal: true, includeTypes: true }],
        "import-x/no-restricted-paths": ["error", { basePath: root, zones: layerZones(root) }],
      },
    },
    {
      files: ["{src,extension,cli,scripts,conformance}/**/*.{ts,tsx,js}"],
      ignores: tests,
      rules: { "no-restricted-syntax": ["error", ...denseCode] },
    },
    {
      files: ["src/**/*.ts"],
      ignores: tests,
      rules: { ...forbid(extensionApi, urlParsers), "no-restricted-globals": ["error", "chrome", "browser"] },
    },
    { files: ["src/url/**"], rules: forbid(extensionApi) },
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

export default configFor(fileURLToPath(new URL(".", import.meta.url)));

import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["{src,extension,cli,scripts}/**/*.test.ts"],
    setupFiles: ["src/testing/setup.ts"],
    maxWorkers: "100%",
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});

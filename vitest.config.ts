import { configDefaults, defineConfig } from "vitest/config";

/** Together these take longer than all the others, so `--mode quick` leaves them out. */
const SLOW = [
  "src/sync/{resilience,simulation,tampering}.test.ts",
  "src/sync/webdav/servers.test.ts",
  "scripts/compat/check.test.ts",
];

export default defineConfig(({ mode }) => ({
  test: {
    include: ["{src,extension,cli,scripts}/**/*.test.ts"],
    exclude: [...configDefaults.exclude, ...(mode === "quick" ? SLOW : [])],
    setupFiles: ["src/testing/setup.ts"],
    maxWorkers: "100%",
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
}));

import { build, type InlineConfig, type Plugin } from "vite";

/** The pages that a user waits for. Each file that a page loads costs it several milliseconds. */
export const QUICK_PAGES = ["popup", "menu", "prompt"].map((name) => `extension/pages/${name}/index.html`);

const inlineStyles = (): Plugin => ({
  name: "keystile:inline-styles",
  generateBundle: {
    order: "post",
    handler(_options, bundle) {
      const [page, styles] = [".html", ".css"].map((ending) =>
        Object.values(bundle).find(({ fileName }) => fileName.endsWith(ending)),
      );
      if (page?.type !== "asset" || styles?.type !== "asset") return this.error("A page has no styles.");
      const inline = () => `<style>${String(styles.source)}</style>`;
      page.source = String(page.source).replace(/<link rel="stylesheet"[^>]*>/, inline);
      Reflect.deleteProperty(bundle, styles.fileName);
    },
  },
});

/** Builds each quick page by itself, so that it shares no chunk and starts from one script. */
export function quickPages(shared: () => InlineConfig): Plugin {
  return {
    name: "keystile:quick-pages",
    async writeBundle({ dir }) {
      for (const input of QUICK_PAGES) {
        const config = shared();
        await build({
          ...config,
          configFile: false,
          publicDir: false,
          plugins: [config.plugins, inlineStyles()],
          build: {
            ...config.build,
            outDir: dir,
            emptyOutDir: false,
            cssCodeSplit: false,
            rolldownOptions: { input, checks: { bundlerTimings: false } },
          },
        });
      }
    },
  };
}

import { defineConfig } from "vite";
import { notePackages, writeNotices } from "./build/notices.ts";
import { offline } from "./build/offline.ts";

export default defineConfig({
  // Relative URLs, so that the build works under any path of any static host.
  base: "./",
  resolve: { tsconfigPaths: true },
  worker: { format: "es", plugins: () => [notePackages()] },
  optimizeDeps: { exclude: ["highs"] },
  server: { host: "127.0.0.1" },
  plugins: [notePackages(), writeNotices(), offline()],
  build: {
    outDir: "../../dist/studio",
    emptyOutDir: true,
    target: "es2023",
    // The page's content policy lets it fetch its own files only, not data URLs.
    assetsInlineLimit: 0,
    rolldownOptions: { checks: { pluginTimings: false } },
    reportCompressedSize: false,
    chunkSizeWarningLimit: 1000,
  },
});

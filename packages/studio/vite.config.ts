import { defineConfig } from "vite";
import { notePackages, writeNotices } from "./build/notices.ts";
import { offline } from "./build/offline.ts";

// HiGHS imports node:module only when it runs in Node.
const rolldownOptions = { external: ["node:module"], checks: { bundlerTimings: false } };

export default defineConfig(({ command }) => ({
  // Relative URLs, so that the build works under any path of any static host.
  base: "./",
  logLevel: command === "build" ? "warn" : "info",
  resolve: { tsconfigPaths: true },
  worker: { format: "es", rolldownOptions, plugins: () => [notePackages()] },
  optimizeDeps: { exclude: ["highs"] },
  server: { host: "127.0.0.1" },
  plugins: [notePackages(), writeNotices(), offline()],
  build: {
    outDir: "../../dist/studio",
    emptyOutDir: true,
    target: "es2023",
    // The page's content policy lets it fetch its own files only, not data URLs.
    assetsInlineLimit: 0,
    rolldownOptions,
    reportCompressedSize: false,
    // The DWG reader is the largest chunk, and only runs when a DWG is opened.
    chunkSizeWarningLimit: 1300,
  },
}));

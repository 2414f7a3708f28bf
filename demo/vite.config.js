import { defineConfig } from "vite";

export default defineConfig({
  // Relative addresses let the built files be served from any folder.
  base: "./",
  // Vite does not look inside workers for dependencies, and reloads the page when it meets one late.
  optimizeDeps: { entries: ["index.html", "studio/main.ts"] },
  worker: { format: "es" },
});

import { defineConfig } from "vitest/config";

export default defineConfig({
  resolve: { alias: { "@": import.meta.dirname } },
  test: { include: ["**/*.test.{ts,tsx}"], exclude: ["node_modules", "dist", ".next"], testTimeout: 60_000 },
});

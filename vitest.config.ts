import { defineConfig } from "vitest/config";

const pure = ["lib/matching", "lib/sheets", "components"].map((folder) => `${folder}/**/*.test.{ts,tsx}`);

export default defineConfig({
  resolve: { alias: { "@": import.meta.dirname } },
  test: {
    testTimeout: 120_000,
    hookTimeout: 120_000,
    env: { LOG_LEVEL: process.env.LOG_LEVEL ?? "silent", SMTP_URL: "", MATCHDAY_URL: "http://127.0.0.1:3000" },
    // next-auth imports "next/server" without an extension, which only a bundler resolves.
    server: { deps: { inline: ["next-auth"] } },
    projects: [
      { extends: true, test: { name: "pure", include: pure } },
      {
        extends: true,
        test: {
          name: "database",
          include: ["{app,bench,cli,db,lib,test}/**/*.test.{ts,tsx}", "*.test.ts"],
          exclude: pure,
          globalSetup: "test/harness/postgres.ts",
          setupFiles: "test/harness/each-file.ts",
        },
      },
    ],
  },
});

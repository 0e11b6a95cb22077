// Bundles the command and the library into dist/. Packages stay outside, and each import() becomes a chunk of its
// own, so a subcommand loads only what it uses. Every `*.worker.ts` is an entry, at dist/<its path>.js.
import { readdirSync, rmSync } from "node:fs";
import { build } from "esbuild";

const entries = readdirSync("lib", { recursive: true })
  .map((file) => `lib/${file.replaceAll("\\", "/")}`)
  .filter((file) => file.endsWith(".worker.ts") || file === "lib/matching/index.ts");

rmSync("dist", { recursive: true, force: true });
await build({
  entryPoints: ["cli/main.ts", ...entries],
  outbase: ".",
  outdir: "dist",
  chunkNames: "chunks/[name]-[hash]",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  packages: "external",
  logLevel: "warning",
});

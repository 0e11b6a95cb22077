// Shared by the scripts that run before anything is installed, so it uses only Node's own modules.
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

/** Runs a program in the checkout, and ends this process if it fails. */
export function run(program, args, env = {}) {
  // On Windows npm is a batch file, which only a shell can start.
  const shell = process.platform === "win32" && program === "npm";
  const { status } = spawnSync(program, args, { cwd: root, stdio: "inherit", shell, env: { ...process.env, ...env } });
  if (status !== 0) process.exit(status ?? 1);
}

export const node = (args, env) => run(process.execPath, args, env);

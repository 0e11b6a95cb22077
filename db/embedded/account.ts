import { spawnSync } from "node:child_process";
import { existsSync, lchownSync, readdirSync, statSync } from "node:fs";
import path from "node:path";

/** Whom PostgreSQL runs as. Empty for an ordinary user, who runs it as themselves. */
export interface Account {
  uid?: number;
  gid?: number;
}

function lookUp(name: string): Account | undefined {
  const [uid, gid] = ["-u", "-g"].map((flag) => parseInt(spawnSync("id", [flag, name], { encoding: "utf8" }).stdout));
  return uid > 0 ? { uid, gid } : undefined;
}

/** PostgreSQL refuses to run as root, who therefore runs it as the cluster's owner, or else as an unprivileged user. */
export function chooseAccount(cluster: string): Account {
  if (process.getuid?.() !== 0) return {};
  const owner = statSync(cluster, { throwIfNoEntry: false });
  if (owner?.uid) return { uid: owner.uid, gid: owner.gid };
  return lookUp("matchday") ?? lookUp("postgres") ?? lookUp("nobody") ?? { uid: 65534, gid: 65534 };
}

/** Gives a folder to the account, if it is not theirs yet: a new one, or a cluster that root has copied. */
export function handOver(folder: string, { uid, gid }: Account): void {
  if (uid === undefined || gid === undefined || statSync(folder).uid === uid) return;
  for (const file of readdirSync(folder, { recursive: true, encoding: "utf8" })) {
    lchownSync(path.join(folder, file), uid, gid);
  }
  lchownSync(folder, uid, gid);
}

/**
 * How a child that starts inside `folder` should name it. The account may have no way down to it by name (under /root,
 * say), but it can keep the working directory that it was started in, and we need loosen no permissions above.
 */
export function nameFromInside(folder: string, account: Account): string {
  return account.uid !== undefined && existsSync("/proc/self/cwd") ? "/proc/self/cwd" : folder;
}

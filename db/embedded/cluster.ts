import { spawnSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { OperatorError } from "../operator-error";
import { chooseAccount, handOver, nameFromInside, type Account } from "./account";
import { findBinaries, type Binaries } from "./binaries";

export interface Cluster {
  folder: string;
  logFile: string;
  password: string;
  account: Account;
  binaries: Binaries;
  /** For tests: nothing is flushed to disk. */
  disposable: boolean;
}

export const USER = "matchday";
const PASSWORD_FILE = "matchday-password";
// Left to itself, initdb takes these from LANG, and with none picks SQL_ASCII.
const LOCALE = ["-E", "UTF8", "--locale=C", "--locale-provider=builtin", "--builtin-locale=C.UTF-8"];

export const clusterFolder = (dataFolder: string): string => path.join(dataFolder, "postgres");

/** Builds the cluster aside and then moves it into place, so that a first start that is cut off leaves no half of one. */
function create(folder: string, account: Account, binaries: Binaries, disposable: boolean): void {
  const staging = fs.mkdtempSync(`${folder}-new-`);
  try {
    fs.writeFileSync(path.join(staging, PASSWORD_FILE), randomBytes(24).toString("hex"), { mode: 0o600 });
    const inner = path.join(staging, "cluster");
    fs.mkdirSync(inner, { mode: 0o700 });
    handOver(staging, account);
    const args = ["-D", nameFromInside(inner, account), "-U", USER, "--auth=scram-sha-256", ...LOCALE];
    args.push(`--pwfile=${nameFromInside(inner, account)}/../${PASSWORD_FILE}`, ...(disposable ? ["--no-sync"] : []));
    const env = { ...process.env, LC_ALL: "C", TZ: "UTC" };
    const { status, stderr, error } = spawnSync(binaries.initdb, args, { ...account, cwd: inner, env });
    if (status !== 0) {
      const reason = error?.message ?? stderr.toString().trim().split("\n")[0];
      throw new OperatorError(`The embedded database could not be created in ${folder} (${reason}).`);
    }
    const password = fs.readFileSync(path.join(staging, PASSWORD_FILE));
    fs.writeFileSync(path.join(inner, PASSWORD_FILE), password, { mode: 0o600, flush: true });
    if (account.uid) fs.chownSync(path.join(inner, PASSWORD_FILE), account.uid, account.gid ?? -1);
    if (!fs.existsSync(folder)) fs.renameSync(inner, folder);
  } finally {
    fs.rmSync(staging, { recursive: true, force: true });
  }
}

/** Finds the cluster in the data folder, or creates it. */
export function prepareCluster(dataFolder: string, disposable: boolean): Cluster {
  const folder = clusterFolder(dataFolder);
  try {
    fs.mkdirSync(dataFolder, { recursive: true, mode: 0o700 });
    fs.accessSync(dataFolder, fs.constants.W_OK);
    if (fs.existsSync(folder)) fs.accessSync(folder, fs.constants.W_OK);
  } catch {
    throw new OperatorError(
      `The data folder ${dataFolder} cannot be written to, so set MATCHDAY_DATA to one that can.`,
    );
  }
  const account = chooseAccount(folder);
  const binaries = findBinaries(dataFolder, account);
  if (!fs.existsSync(folder)) create(folder, account, binaries, disposable);
  handOver(folder, account);
  fs.chmodSync(folder, 0o700);

  const read = (file: string): string => fs.readFileSync(path.join(folder, file), "utf8").trim();
  if (read("PG_VERSION") !== binaries.major) {
    throw new OperatorError(
      `The data in ${folder} is PostgreSQL ${read("PG_VERSION")}'s and this release runs ${binaries.major}, so back it up with the release that made it and restore that into a new data folder.`,
    );
  }
  const logFile = path.join(dataFolder, "postgres.log");
  return { folder, logFile, password: read(PASSWORD_FILE), account, binaries, disposable };
}

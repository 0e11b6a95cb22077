import { setTimeout as sleep } from "node:timers/promises";
import { openSession } from "../session";
import { prepareCluster, USER } from "./cluster";
import { findPostmaster, startPostmaster, stopPostmaster } from "./postmaster";

export interface EmbeddedDatabase {
  url: string;
  /** False when another Matchday process is looking after it. `stop` then leaves it running. */
  owned: boolean;
  stop(): Promise<void>;
}

const STARTING_UP = "57P03";

interface EmbeddedOptions {
  /** For tests: fast, and lost in a crash. */
  disposable?: boolean;
  /** Told of each attempt to bring back a PostgreSQL that has died, with the error if it failed. */
  onRestart?: (error?: unknown) => void;
}

/**
 * Starts the PostgreSQL in a data folder, creating it the first time. One that a killed app left running is adopted.
 * Its owner is whichever process holds a lock inside it, since that, unlike a file, cannot outlive the process.
 */
export async function openEmbedded(dataFolder: string, options: EmbeddedOptions = {}): Promise<EmbeddedDatabase> {
  const cluster = prepareCluster(dataFolder, options.disposable ?? false);
  const port = await startPostmaster(cluster);
  const url = `postgres://${USER}:${cluster.password}@127.0.0.1:${port}/postgres`;

  const session = openSession(url, { backoff: () => 0.2 });
  const claim = async (): Promise<boolean> =>
    (await session`select pg_try_advisory_lock(hashtextextended('matchday embedded', 0)) as owned`)[0].owned;
  // An adopted PostgreSQL may be in crash recovery, or not yet have noticed that its last owner is gone.
  async function claimPatiently(attempt = 0): Promise<boolean> {
    const owned = await claim().catch((error) =>
      error.code === STARTING_UP && attempt < 600 ? undefined : Promise.reject(error),
    );
    if (owned || (owned === false && attempt > 0)) return owned;
    await sleep(500);
    return claimPatiently(attempt + 1);
  }
  if (!(await claimPatiently())) {
    await session.end();
    return { url, owned: false, stop: async () => {} };
  }

  const stopping = new AbortController();
  async function watch(): Promise<void> {
    while (await sleep(1000, true, { signal: stopping.signal }).catch(() => false)) {
      if (!findPostmaster(cluster.folder)) {
        await startPostmaster(cluster, port).then(() => options.onRestart?.(), options.onRestart ?? (() => {}));
      }
      // Any restart drops the lock. While PostgreSQL is still away this fails, and the next turn tries again.
      await claim().catch(() => false);
    }
  }
  const watching = watch();

  async function stop(): Promise<void> {
    stopping.abort();
    await watching;
    await session.end({ timeout: 1 });
    await stopPostmaster(cluster);
  }
  return { url, owned: true, stop };
}

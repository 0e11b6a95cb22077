import { closeDatabase } from "@/db/client";
import { openEmbedded } from "@/db/embedded";
import { clusterFolder } from "@/db/embedded/cluster";
import { findPostmaster } from "@/db/embedded/postmaster";
import { startMailServer } from "./mail-server";
import { startServer, type Server } from "./server";

/** `matchday start` on a data folder, with its own embedded PostgreSQL and a mail server, all there to be broken. */
export async function startInstallation(folder: string) {
  const mail = await startMailServer();
  const env = { MATCHDAY_DATA: folder, SMTP_URL: mail.url, MATCHDAY_MAIL_RATE: "999999" };
  const postgres = () => findPostmaster(clusterFolder(folder));
  const servers: Server[] = [];

  /** A plain start. This process's `db` then points at the same database. */
  async function start() {
    servers.push(await startServer(env));
    const { url } = await openEmbedded(folder);
    await closeDatabase();
    Object.assign(process.env, { DATABASE_URL: url, SMTP_URL: mail.url, MATCHDAY_URL: servers.at(-1)!.url });
  }

  await start();
  return {
    env,
    mail,
    postgres,
    start,
    get server() {
      return servers.at(-1)!;
    },
    output: () => servers.map((server) => server.output()).join(""),
    async stop() {
      await Promise.all([closeDatabase(), mail.stop(), servers.at(-1)!.stop()]);
      // A server that was killed has left its PostgreSQL running.
      if (postgres()) await (await openEmbedded(folder)).stop();
    },
  };
}

export type Installation = Awaited<ReturnType<typeof startInstallation>>;

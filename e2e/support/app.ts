import { closeDatabase, db } from "@/db/client";
import { installation } from "@/db/schema";
import { createDatabase } from "@/test/harness/databases";
import { startMailServer } from "@/test/harness/mail-server";
import { startServer } from "@/test/harness/server";
import { startBalancer } from "./balancer";

export interface InstallationOptions {
  /** A new app and database for each test, instead of for each file. */
  fresh?: boolean;
  /** Points SMTP_URL at a server on loopback, which is `app.mail`. */
  mail?: boolean;
  /** That many servers, started together on a blank database, with requests alternating between them. */
  copies?: number;
  env?: Record<string, string>;
}

/** Starts the built app on a database of its own, and points this process's `db` and settings at the same. */
export async function startApp({ mail: wantsMail, copies = 1, env }: InstallationOptions) {
  const database = await createDatabase({ blank: copies > 1 });
  const mail = wantsMail ? await startMailServer() : undefined;
  const balancer = copies > 1 ? await startBalancer() : undefined;
  const settings = {
    DATABASE_URL: database.url,
    SMTP_URL: mail?.url ?? "",
    ...(balancer && { MATCHDAY_URL: balancer.url, MATCHDAY_PROXIES: "1" }),
    ...env,
  };
  const servers = await Promise.all(Array.from({ length: copies }, () => startServer(settings)));
  balancer?.targets.push(...servers.map((server) => server.url));
  const url = balancer?.url ?? servers[0].url;

  await closeDatabase();
  Object.assign(process.env, { DATABASE_URL: database.url, SMTP_URL: settings.SMTP_URL, MATCHDAY_URL: url });
  process.env.AUTH_SECRET = (await db.select().from(installation))[0].secret;

  return {
    url,
    /** The printed link that creates the first administrator. */
    setupUrl: servers[0].setupUrl!,
    databaseUrl: database.url,
    servers,
    mail: mail!,
    output: () => servers.map((server) => server.output()).join(""),
    async stop() {
      balancer?.stop();
      await Promise.all([...servers.map((server) => server.stop("SIGKILL")), mail?.stop(), closeDatabase()]);
      await database.drop();
    },
  };
}

export type App = Awaited<ReturnType<typeof startApp>>;

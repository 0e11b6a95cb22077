import { afterEach, beforeEach, vi } from "vitest";
import { startMailServer, type MailServer } from "./mail-server";

/** Gives each database test in a file, or in a `describe`, a mail server of its own, and no limit on the rate. */
export function withMail(): MailServer {
  const mail = {} as MailServer;
  beforeEach(async () => {
    Object.assign(mail, await startMailServer());
    vi.stubEnv("SMTP_URL", mail.url).stubEnv("MATCHDAY_MAIL_RATE", "999999");
  });
  afterEach(async () => {
    vi.unstubAllEnvs();
    await mail.stop();
  });
  return mail;
}

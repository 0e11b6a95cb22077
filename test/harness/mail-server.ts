import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { SMTPServer } from "smtp-server";

export interface ReceivedMail {
  to: string;
  /** As it was sent, headers and all. */
  raw: string;
  /** The same with quoted-printable undone, for finding words and links. */
  text: string;
  /** The first address in it. */
  link: string;
  receivedAt: number;
}

function unquote(raw: string) {
  const bytes = raw
    .replaceAll("=\r\n", "")
    .replace(/=([\dA-F]{2})/g, (_, hex) => String.fromCharCode(parseInt(hex, 16)));
  return /quoted-printable/i.test(raw) ? Buffer.from(bytes, "latin1").toString() : raw;
}

/**
 * A real SMTP server on loopback. It can be stopped, and started again on the same port. A recipient who is in
 * `refusals` is answered with that code, such as 451 or 550.
 */
export async function startMailServer() {
  const messages: ReceivedMail[] = [];
  const refusals = new Map<string, number>();
  let server: SMTPServer;
  let port = 0;

  async function start() {
    server = new SMTPServer({
      authOptional: true,
      disabledCommands: ["STARTTLS"],
      disableReverseLookup: true,
      closeTimeout: 1,
      onRcptTo({ address }, _session, done) {
        const responseCode = refusals.get(address);
        done(responseCode ? Object.assign(new Error("Mailbox unavailable"), { responseCode }) : undefined);
      },
      onData(stream, { envelope }, done) {
        text(stream).then((raw) => {
          const words = unquote(raw);
          const mail = { raw, text: words, link: /https?:\/\/\S+/.exec(words)?.[0] ?? "", receivedAt: Date.now() };
          for (const { address } of envelope.rcptTo) messages.push({ to: address, ...mail });
          done();
        }, done);
      },
    });
    // A client that is killed resets its connection.
    server.on("error", () => {});
    await new Promise<void>((resolve) => server.listen(port, "127.0.0.1", resolve));
    port = (server.server.address() as AddressInfo).port;
  }

  await start();
  const stop = () => new Promise<void>((resolve) => server.close(resolve));
  const to = (address: string) => messages.filter((message) => message.to === address);
  return { url: `smtp://127.0.0.1:${port}`, messages, to, refusals, start, stop };
}

export type MailServer = Awaited<ReturnType<typeof startMailServer>>;

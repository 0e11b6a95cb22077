import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { SMTPServer } from "smtp-server";

export interface ReceivedMail {
  to: string;
  /** As it was sent, headers and all. */
  raw: string;
  /** The same with quoted-printable undone, for finding words and links. */
  text: string;
}

function unquote(raw: string) {
  const bytes = raw
    .replaceAll("=\r\n", "")
    .replace(/=([\dA-F]{2})/g, (_, hex) => String.fromCharCode(parseInt(hex, 16)));
  return /quoted-printable/i.test(raw) ? Buffer.from(bytes, "latin1").toString() : raw;
}

/** A real SMTP server on loopback. It can be stopped, and started again on the same port. */
export async function startMailServer() {
  const messages: ReceivedMail[] = [];
  let server: SMTPServer;
  let port = 0;

  async function start() {
    server = new SMTPServer({
      authOptional: true,
      disabledCommands: ["STARTTLS"],
      disableReverseLookup: true,
      closeTimeout: 1,
      onData(stream, { envelope }, done) {
        text(stream).then((raw) => {
          for (const { address } of envelope.rcptTo) messages.push({ to: address, raw, text: unquote(raw) });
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
  return { url: `smtp://127.0.0.1:${port}`, messages, start, stop };
}

export type MailServer = Awaited<ReturnType<typeof startMailServer>>;

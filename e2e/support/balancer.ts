import { createServer, request } from "node:http";
import type { AddressInfo } from "node:net";

/** A loopback proxy that sends each request to the next of `targets`, which the caller fills in. */
export async function startBalancer() {
  const targets: string[] = [];
  let turn = 0;
  const server = createServer((incoming, outgoing) => {
    const { port } = new URL(targets[turn++ % targets.length]);
    const headers = { ...incoming.headers, "x-forwarded-for": incoming.socket.remoteAddress };
    const onward = request({ host: "127.0.0.1", port, path: incoming.url, method: incoming.method, headers });
    onward.on("response", (reply) => {
      outgoing.writeHead(reply.statusCode!, reply.rawHeaders);
      reply.on("error", () => outgoing.destroy()).pipe(outgoing);
    });
    onward.on("error", () => outgoing.destroy());
    incoming.pipe(onward);
  });
  server.keepAliveTimeout = 125_000;
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    targets,
    stop() {
      server.close();
      server.closeAllConnections();
    },
  };
}

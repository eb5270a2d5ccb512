import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import sirv from "sirv";

/** Listens on loopback only, and gives its address. Port 0 takes any free one. */
export async function servePlayground(folder: string, port: string): Promise<{ address: string; close(): void }> {
  if (!/^\d+$/.test(port) || Number(port) > 65_535)
    throw new Error(`--port must be a number from 0 to 65535, but is "${port}".`);
  const server = createServer(sirv(folder, { dev: true, etag: true }));
  await once(server.listen(Number(port), "127.0.0.1"), "listening").catch((error: NodeJS.ErrnoException) => {
    const cause =
      error.code === "EADDRINUSE"
        ? "is already in use. Stop the program that has it, or"
        : `cannot be used (${error.code}). Please`;
    throw new Error(`Port ${port} ${cause} choose another: add --port 4200, or run npm start -- --port 4200.`);
  });
  return {
    address: `http://localhost:${(server.address() as AddressInfo).port}/`,
    close: () => server.close().closeAllConnections(),
  };
}

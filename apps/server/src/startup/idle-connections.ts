import type { Server, Socket } from 'node:net';
import { Server as TlsServer } from 'node:tls';

/**
 * Gives a function that closes the connections with no request under way. Node leaves out those that never had one,
 * and `fetch` opens such a one whenever a stream is aborted.
 */
export function idleConnectionCloser(server: Server & { closeIdleConnections(): void }): () => void {
  const open = new Set<Socket>();
  server.on(server instanceof TlsServer ? 'secureConnection' : 'connection', (socket: Socket) => {
    open.add(socket);
    socket.on('close', () => open.delete(socket));
  });
  return () => {
    server.closeIdleConnections();
    for (const socket of open) if (socket.bytesRead === 0) socket.destroy();
  };
}

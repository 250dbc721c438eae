import { createServer } from 'node:http';
import { onTestFinished } from 'vitest';

/** A server on loopback that goes when the test ends. Gives its address. */
export async function listen(handle) {
  const server = createServer(handle);
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => void server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}

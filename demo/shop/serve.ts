// `npm run shop`: serves the shop to this machine alone.
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { createShop } from './app.js';
import { Store } from './store.js';

const server = createServer(createShop(new Store()));
const listen = (port: number) => once(server.listen(port, '127.0.0.1'), 'listening');

await listen(Number(process.env.PORT ?? 8322)).catch((error) => {
  if (error.code !== 'EADDRINUSE' || process.env.PORT) throw error;
  return listen(0);
});
console.log(`Open http://127.0.0.1:${(server.address() as AddressInfo).port}/ (Ctrl+C stops the server)`);

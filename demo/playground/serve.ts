// `npm run playground`: builds the playground and serves it.
import { out } from './build.js';
import { serveFolder } from './static-server.js';

const { url } = await serveFolder(out, Number(process.env.PORT ?? 8321)).catch((error) => {
  if (error.code !== 'EADDRINUSE' || process.env.PORT) throw error;
  return serveFolder(out, 0);
});
console.log(`Open ${url} (Ctrl+C stops the server)`);

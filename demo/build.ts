// `npm start`: renders the demo site into demo/out/.
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { buildSite } from './site/build-site.js';

const out = fileURLToPath(new URL('out', import.meta.url));

void buildSite(out).then((pages) => {
  console.log(`Wrote ${pages.length} pages to ${out}`);
  console.log(`Open ${pathToFileURL(join(out, 'index.html'))}`);
});

// `npm run playground:build`: writes the playground as static files.
import { fileURLToPath } from 'node:url';
import { buildPlayground } from './build-playground.js';

export const out = fileURLToPath(new URL('../out/playground', import.meta.url));

await buildPlayground(out);
console.log(`Wrote the playground to ${out}`);

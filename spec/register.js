// Lets mocha load TypeScript, with `easytag` and its entry points resolved to the source in lib/.
import { fileURLToPath } from 'node:url';
import { register } from 'tsx/esm/api';

register({ tsconfig: fileURLToPath(new URL('tsconfig.json', import.meta.url)) });

// Where it can, mocha tries `require` first, which would load lib/ twice and hide a spec's real error.
Object.defineProperty(process.features, 'require_module', { value: false });

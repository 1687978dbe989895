// `npm run bench` runs every part, and `npm run bench -- speed` one. It fails if a goal is missed.
import { spawnSync } from 'node:child_process';
import { availableParallelism, cpus } from 'node:os';
import { join } from 'node:path';

const parts =
  process.argv.length > 2
    ? process.argv.slice(2)
    : [
        'speed',
        'start',
        'assets',
        'loads',
        'streams',
        'editor',
        'types',
        'gallery',
        'growth',
        'bodies',
        'size',
      ];

console.log(`Node ${process.version}, ${cpus()[0].model}, ${availableParallelism()} cores`);
for (const part of parts) {
  const script = join(import.meta.dirname, `${part}.js`);
  if (spawnSync(process.execPath, ['--expose-gc', script], { stdio: 'inherit' }).status !== 0) {
    process.exitCode = 1;
  }
}

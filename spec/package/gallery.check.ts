import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { buildSync } from 'esbuild';
import { KIT } from '../tools/gallery/kit.js';
import { bareProject, Folder, prepared } from './consumer.js';

describe("the installed package's gallery", () => {
  const project = prepared(bareProject);
  const dist = () => join(project().path, 'node_modules/easytag/dist');

  it('is loaded by no entry point, and by the command only when it is asked for', () => {
    const entryPoints = readdirSync(dist()).filter((name) => name.endsWith('.js'));
    const options = {
      bundle: true,
      write: false,
      metafile: true,
      packages: 'external',
      platform: 'node',
      format: 'esm',
    } as const;
    const { inputs } = buildSync({ ...options, entryPoints, absWorkingDir: dist(), outdir: 'out' }).metafile;
    const isOnDemand = ({ path, kind }) => kind === 'dynamic-import' && /\/(preview|snapshot)-/.test(path);
    const loaded = new Set(entryPoints);
    for (const file of loaded) {
      for (const each of inputs[file].imports) if (!each.external && !isOnDemand(each)) loaded.add(each.path);
    }
    const hasGallery = (file) =>
      /axe-core|from ["']diff["']|class Gallery\b/.test(readFileSync(join(dist(), file), 'utf8'));
    expect(Object.keys(inputs).filter(hasGallery)).to.have.length(3);
    expect([...loaded].filter(hasGallery)).to.deep.equal([]);
  });

  it('stores snapshots, and fails for a change', () => {
    const folder = new Folder('snapshots').write(KIT);
    // The project has no copy of its own, as with npx.
    folder.write({ 'tags.ts': KIT['tags.js'] });
    const snapshot = (...flags) =>
      folder.spawn(process.execPath, [join(dist(), 'cli.js'), 'snapshot', '-t', 'tags.ts', ...flags]);
    expect([snapshot('--update').status, snapshot().status]).to.deep.equal([0, 0]);
    folder.write({ 'kit/field.html': '{% args label %}<b>{{ label }}</b>' });
    expect(snapshot()).to.include({ status: 1 }).and.property('stdout').that.includes('+<b>Label</b>');
  });
});

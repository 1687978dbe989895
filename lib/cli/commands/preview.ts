import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { serveGallery } from '../../tools/gallery/gallery-process.js';
import { Gallery } from '../../tools/gallery/gallery.js';
import { LiveGallery } from '../../tools/gallery/live-gallery.js';
import { FOLDERS, OVERVIEW } from '../../tools/gallery/site/addresses.js';
import { GalleryServer } from '../../tools/gallery/site/server.js';
import { buildSite } from '../../tools/gallery/site/static-site.js';
import { distinct } from '../../tools/problem.js';
import { isChild } from '../../tools/project/reloader.js';
import { withSettings } from '../../tools/project/settings.js';
import { isFolder, walk } from '../../tools/project/template-files.js';
import { attempt, UsageError } from '../../tools/project/usage-error.js';
import type { Options } from '../options.js';
import { Progress } from '../output/progress.js';
import { count, report } from '../output/report.js';
import { writeFiles } from '../output/write-files.js';
import type { Terminal } from '../terminal.js';

export async function preview(paths: string[], flags: Options, terminal: Terminal): Promise<boolean> {
  if (isChild()) return serveGallery(flags);
  const { layout, port, out } = flags;
  if (paths.length > 0) {
    throw new UsageError("'preview' takes no path. Name your components with --tags FILE.");
  }
  if (layout !== undefined) attempt(`read ${layout}`, () => readFileSync(layout));
  if (flags.static !== undefined && !isFolder(flags.static)) {
    throw new UsageError(`--static takes a folder, and ${flags.static} is a file.`);
  }
  if (port !== undefined && out !== undefined) {
    throw new UsageError('--out starts no server, so it takes no --port.');
  }
  if (port !== undefined && !(/^\d+$/.test(port) && Number(port) < 2 ** 16)) {
    throw new UsageError(`--port takes a number up to 65535, not '${port}'.`);
  }
  return out === undefined ? serve(flags, terminal) : writeSite(flags, out, terminal);
}

async function serve(flags: Options, terminal: Terminal): Promise<never> {
  const { stdout, stderr } = terminal;
  const gallery = new LiveGallery();
  await gallery.start();
  const address = await new GalleryServer(gallery, flags.static).listen(
    flags.port ? Number(flags.port) : undefined,
  );
  const { components, problems } = gallery.catalogue;
  report([...problems, ...components.flatMap((entry) => entry.problems)], stderr, terminal);
  stdout.write(`The gallery of ${count(components.length, 'component')} is at ${address}\n`);
  return new Promise(() => {});
}

async function writeSite(flags: Options, out: string, terminal: Terminal): Promise<boolean> {
  const folders = Object.values(FOLDERS).map((name) => join(out, name));
  // A project may well have a components/ of its own.
  const taken = [join(out, OVERVIEW), ...folders].find((path) => existsSync(path));
  if (taken && !existsSync(join(out, FOLDERS.own, 'gallery.css'))) {
    throw new UsageError(`--out would overwrite ${taken}, which is no part of an earlier gallery.`);
  }
  const gallery = await Gallery.open(withSettings(flags));
  let progress: Progress | undefined;
  const advance = (total: number) =>
    (progress ??= new Progress('Rendered', total, terminal.stderr)).advance();
  const { files, problems } = await buildSite(gallery, { static: flags.static, out }, advance);
  progress?.finish();

  const targets = new Map([...files].map(([path, content]) => [resolve(out, path), content]));
  writeFiles(targets, flags.layout === undefined ? [] : [flags.layout]);
  for (const path of folders.flatMap((folder) =>
    existsSync(folder) ? walk(folder, { extensions: [''] }) : [],
  )) {
    if (!targets.has(resolve(path))) attempt(`delete ${path}`, () => rmSync(path));
  }
  const errors = distinct(problems);
  report(errors, terminal.stderr, terminal);
  const shows = errors.length > 0 ? ` It shows ${count(errors.length, 'error')}.` : '';
  terminal.stderr.write(
    `Wrote the gallery of ${count(gallery.catalogue.components.length, 'component')} to ${out}.${shows}\n`,
  );
  return errors.length === 0;
}

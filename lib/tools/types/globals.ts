// The project's additions to the interface `Globals`.
import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { remember } from '../../tag/remember.js';
import { projectRoot } from '../project/settings.js';
import { templatesUnder } from '../project/template-files.js';
import type { Member } from './shape.js';
import type { TypeScriptShapes } from './typescript-shapes.js';

const known = new WeakMap<TypeScriptShapes, Member[]>();

/** The declarations are read where they stand, since with npx there is no package for them to be merged into. */
export function globalsOf(shapes: TypeScriptShapes): Member[] {
  const { ts, checker, program } = shapes;
  return remember(known, shapes, () =>
    program
      .getSourceFiles()
      .flatMap(({ statements }) => statements.filter(ts.isModuleDeclaration))
      .flatMap(({ name, body }) =>
        name.text === 'easytag' && body && ts.isModuleBlock(body) ? [...body.statements] : [],
      )
      .filter((node) => ts.isInterfaceDeclaration(node) && node.name.text === 'Globals')
      .flatMap((node) => shapes.dataOf(checker.getTypeAtLocation(node)))
      .flatMap((shape) => shape.members()),
  );
}

/** The files that may add to it, for where no tsconfig lists them, or TypeScript is not to be started for nothing. */
export function filesWithGlobals(): string[] {
  const root = projectRoot();
  // With no package.json, the working directory may be a whole disk.
  if (!existsSync(join(root, 'package.json'))) return [];
  const paths = templatesUnder([root], { extensions: ['.ts', '.mts', '.cts', '.tsx'] });
  return paths
    .filter((path) => /\binterface\s+Globals\b/.test(readFileSync(path, 'utf8')))
    .map((path) => resolve(path));
}

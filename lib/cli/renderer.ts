import { existsSync } from 'node:fs';
import { isAbsolute, join, resolve, sep } from 'node:path';
import { findTemplateError } from '../errors/failure.js';
import { TemplateSource, type Place } from '../errors/source.js';
import { TemplateError } from '../index.js';
import { nameWithin } from '../node/name-within.js';
import type { TestEngine } from '../contract/driver.js';
import { remember } from '../tag/remember.js';
import { readHostError, type HostFault } from '../tools/host-errors.js';
import { placeOfFault, type Problem } from '../tools/problem.js';
import type { PlainSetup } from '../tools/project/project.js';
import { readText, type TemplateFile } from '../tools/project/template-files.js';
import { TemplateReader } from '../tools/project/template-reader.js';
import { orNothing } from '../tools/project/usage-error.js';
import type { Reported } from './output/report.js';

/** Renders files, with one engine for each list of directories. */
export class Renderer {
  private readonly engines = new Map<string, { engine: TestEngine; reader: TemplateReader }>();
  private readonly readers: TemplateReader[] = [];

  constructor(private readonly setup: PlainSetup) {}

  /** The files of all the templates that have been read. */
  get inputs(): string[] {
    return this.readers.flatMap(({ paths }) => [...paths.values()]);
  }

  async render(file: TemplateFile, data: object): Promise<string | Problem> {
    const key = file.directories.join('\0');
    const { engine, reader } = remember(this.engines, key, () => this.start(file.directories));
    try {
      return await (engine.renderAsync
        ? engine.renderAsync(file.name, data)
        : engine.render!(file.name, data));
    } catch (error) {
      // An engine may keep a broken template, and fail on it again without reading it.
      this.engines.delete(key);
      return this.problemOf(error, file, reader);
    }
  }

  private start(directories: readonly string[]): { engine: TestEngine; reader: TemplateReader } {
    const { name, search, createEngine } = this.setup;
    const reader = new TemplateReader(directories, name === 'builtin' ? [] : search.extensions);
    this.readers.push(reader);
    return { engine: createEngine(reader), reader };
  }

  /** The fault may lie in a template that `file` includes. */
  private async problemOf(thrown: unknown, file: TemplateFile, reader: TemplateReader): Promise<Reported> {
    const ours = findTemplateError(thrown);
    const fault = await readHostError(thrown, this.setup.name);
    const name = ours?.templateName ?? fault.name ?? (fault.whileCompiling ? reader.latest : undefined);
    const path = name === undefined ? file.path : pathOf(reader.paths.get(name) ?? name, file);
    const error = ours ?? new TemplateError(fault.message.trim(), { code: 'host-error' });
    const place = error.line === undefined && placeInFile(fault, path);
    const { line = 1, column = 1, code, reason, frame, usage } = place ? error.locate(place) : error;
    const hint = code === 'template-not-found' ? ' (--templates adds a folder)' : '';
    const callers = error.message.match(/^called as '.*/gm)?.map((note) => note.replace(resolve() + sep, ''));
    return { file: path, line, column, code, message: reason + hint, frame, usage, callers };
  }
}

/** The file of a template's name or absolute path, written from its directory as the user wrote that. */
function pathOf(name: string, file: TemplateFile): string {
  if (name === file.name || name === resolve(file.path)) return file.path;
  const places = file.directories.flatMap((directory) => {
    const within = isAbsolute(name) ? nameWithin(directory, name) : name;
    return within === undefined ? [] : join(directory, within);
  });
  return places.find((place) => existsSync(place)) ?? file.path;
}

function placeInFile(fault: HostFault, path: string): Place | undefined {
  // A file that can't be read is the very fault that is being reported.
  return orNothing(() => placeOfFault(fault, new TemplateSource(readText(path), path)));
}

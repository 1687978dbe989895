// Pairs each component of a project with its examples.
import { existsSync } from 'node:fs';
import { basename, relative } from 'node:path';
import { didYouMean } from '../../../errors/nearest.js';
import { TemplateSource } from '../../../errors/source.js';
import { collect, definitionsIn } from '../../../library/contents.js';
import type { TagDefinition } from '../../../tag/definition.js';
import { remember } from '../../../tag/remember.js';
import { parseData } from '../../parse-data.js';
import { problemAt, type Problem } from '../../problem.js';
import type { Project } from '../../project/project.js';
import { EXAMPLES_SUFFIX, readText, walk } from '../../project/template-files.js';
import { attempt } from '../../project/usage-error.js';
import { problemOf } from '../../problem-of.js';
import { mistake, readExamples, type Example, type Tags } from './examples-file.js';
import { sampleFile } from './sample.js';

interface ExampleWithData extends Example {
  /** Makes its data. A render may change what it is given, so each gets its own. */
  data(): object;
}

/** A component, or a plain tag that has examples. */
export interface Subject {
  readonly tag: TagDefinition;
  readonly examples: ExampleWithData[];
  /** Why its own file, or a file of its examples, can't be read. */
  readonly problems: Problem[];
  /** Whether its one example was made from its declaration. */
  isSampled: boolean;
}

/** The subjects in the order of their names, and the problems of files that belong to none. */
export function findExamples(project: Project): { subjects: Subject[]; problems: Problem[] } {
  const all = definitionsIn(project.contents);
  const installed: Tags = new Map(all.map((tag) => [tag.name, tag]));
  const subjects = new Map<string, Subject>();
  const subjectOf = (tag: TagDefinition) => {
    const problems = tag.fault ? [problemOf(tag.fault, tag.file!)] : [];
    return remember(subjects, tag.name, () => ({ tag, examples: [], problems, isSampled: false }));
  };

  const problems: Problem[] = [];
  for (const [file, tags] of examplesFiles(project, installed)) {
    const name = basename(file).slice(0, -EXAMPLES_SUFFIX.length);
    const tag = tags.get(name);
    if (tag) addExamples(subjectOf(tag), file, tags);
    else {
      const message = `These are examples of '${name}', and there is no such tag.${didYouMean(name, tags.keys())}`;
      problems.push(problemAt(file, undefined, { code: 'bad-example', message }));
    }
  }
  for (const subject of all.filter(({ component, fault }) => component ?? fault).map(subjectOf)) {
    if (subject.examples.length + subject.problems.length > 0) continue;
    const source = new TemplateSource(
      sampleFile(subject.tag, all),
      `<default example of ${subject.tag.name}>`,
    );
    subject.examples.push({ ...readExamples(source, installed)[0]!, data: () => ({}) });
    subject.isSampled = true;
  }
  const byName = new Intl.Collator('en', { numeric: true });
  return {
    subjects: [...subjects.values()].sort((a, b) => byName.compare(a.tag.name, b.tag.name)),
    problems,
  };
}

/** Each file, with the names that it can use. A folder of components may lie inside one of templates. */
function examplesFiles({ folders }: Project, installed: Tags): Map<string, Tags> {
  const files = new Map<string, Tags>();
  const add = (folder: string, tags: Tags) => {
    attempt(`read ${folder}`, () => {
      for (const path of walk(folder, { extensions: [EXAMPLES_SUFFIX] })) {
        files.set(relative('.', path), tags);
      }
    });
  };
  for (const folder of folders) add(folder, installed);
  const byClass = new Map([...installed.values()].map((tag) => [tag.tagClass, tag]));
  for (const { path, library } of new Set([...installed.values()].flatMap(({ folder }) => folder ?? []))) {
    const own = definitionsIn(collect([library])).flatMap(({ name, tagClass }) => {
      const tag = byClass.get(tagClass);
      return tag ? [[name, tag] as const] : [];
    });
    add(path, new Map([...installed, ...own]));
  }
  return files;
}

function addExamples({ examples, problems }: Subject, file: string, tags: Tags): void {
  const dataFile = file.replace(/html$/i, 'json');
  let reading = dataFile;
  try {
    const data = existsSync(dataFile) ? parseData(readText(dataFile), dataFile) : () => ({});
    reading = file;
    for (const example of readExamples(
      new TemplateSource(readText(file).replace(/\r\n?/g, '\n'), file),
      tags,
    )) {
      const twin = examples.find(({ slug }) => slug === example.slug);
      if (!twin) examples.push({ ...example, data });
      else {
        const reason = `This title and the earlier "${twin.title}" give one address. Change one of them.`;
        problems.push(problemOf(mistake(reason, example.opening), file));
      }
    }
  } catch (error) {
    problems.push(problemOf(error, reading));
  }
}

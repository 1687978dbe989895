import { TemplateSource } from '../../errors/source.js';
import { collectWarnings } from '../../errors/warnings.js';
import { outlineOf } from '../editing/outline.js';
import { distinct, problemAt, type Problem, type Problems } from '../problem.js';
import { Survey } from '../project/neighbours.js';
import type { Project } from '../project/project.js';
import type { TemplateFile } from '../project/template-files.js';
import { findErrors } from './errors.js';
import { templateText } from './language.js';
import { findWarnings } from './warnings.js';

/** The problems of a template whose file holds `content`, or will once it is saved. Run one check at a time. */
export async function checkTemplate(
  project: Project,
  file: TemplateFile,
  content: string,
  survey = new Survey(project.search),
): Promise<Problems> {
  const language = project.languageOf(file.path, content);
  if (!language) return { errors: [], warnings: [] };
  const text = templateText(content, language);
  const source = new TemplateSource(content, file.path);
  const subject = { source, text, file, parts: outlineOf(text, language.vocabulary), language };

  const { result, warnings: given } = await collectWarnings(() => findErrors(subject));
  // Each new engine repeats what the project's first one said.
  const ofEngine = given
    .filter(({ message }) => !project.warnings.some((warning) => warning.message === message))
    .map((warning) => problemAt(file.path, undefined, warning));
  const warnings = [
    ...result.warnings,
    ...findWarnings(subject, survey.neighboursOf(file, language)),
    ...ofEngine,
  ];
  return { errors: inOrder(result.errors), warnings: inOrder(warnings) };
}

function inOrder(problems: readonly Problem[]): Problem[] {
  return distinct(problems).sort((a, b) => a.line - b.line || a.column - b.column);
}

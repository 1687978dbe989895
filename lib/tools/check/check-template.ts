import { TemplateSource } from '../../errors/source.js';
import { outlineOf } from '../editing/outline.js';
import { distinct, type Problem, type Problems } from '../problem.js';
import { Survey } from '../project/neighbours.js';
import type { Project } from '../project/project.js';
import type { TemplateFile } from '../project/template-files.js';
import type { TypeProblems } from '../types/checker.js';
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

  const { errors, warnings } = await findErrors(subject);
  warnings.push(...findWarnings(subject, survey.neighboursOf(file, language)));
  return { errors: inOrder(errors), warnings: inOrder(warnings) };
}

/** A template's own problems, with those that its types show. */
export function withTypeProblems(own: Problems, ofTypes: TypeProblems | undefined): Problems {
  if (!ofTypes) return own;
  const unread = own.errors.length === 0 && ofTypes.unread ? [ofTypes.unread] : [];
  return {
    errors: inOrder([...own.errors, ...ofTypes.errors, ...unread]),
    warnings: inOrder([...own.warnings, ...ofTypes.warnings]),
  };
}

function inOrder(problems: readonly Problem[]): Problem[] {
  return distinct(problems).sort((a, b) => a.line - b.line || a.column - b.column);
}

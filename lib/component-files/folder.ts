import { Component } from '../component/component.js';
import { attrs } from '../markup/context/attrs.js';
import { Environment } from '../engine/environment.js';
import type { EngineOptions, Loader } from '../engine/index.js';
import { TemplateParser } from '../engine/syntax/parser.js';
import { SourceToken } from '../engine/syntax/token.js';
import { templateFor, type Template } from '../engine/template.js';
import { TagDefinitionError, TemplateSyntaxError } from '../errors/errors.js';
import { TemplateSource } from '../errors/source.js';
import type { CompileFunction } from '../tag/compile-function.js';
import { addTag, Library } from '../library/library.js';
import type { AttributeSource } from '../markup/attrs.js';
import { Markup } from '../markup/rendering.js';
import type { CompiledTemplate, Context, Variables } from '../tag/context.js';
import { RENDER_WITHIN } from '../run/templates.js';
import { definitionOf } from '../tag/define-class.js';
import type { ComponentFolder } from '../tag/definition.js';
import { checkOptions, WORD } from '../tag/names.js';
import { readComponentFile, type ComponentFile, type Input } from './reader.js';

/** Options of the built-in engine that compiles the folder. Services and shared variables are the caller's. */
export type LoadComponentsOptions = Pick<EngineOptions, (typeof OPTIONS)[number]>;

const OPTIONS = ['builtins', 'libraries', 'limits', 'timeZone', 'strictVariables'] as const;
const TAKEN = ['args', 'slots', 'attrs', 'into'];
/** Other files are partials, or what an editor or a file system leaves behind. */
const COMPONENT_FILE = /^[^._].*\.html$/;

/** The components among the `fileNames` of the folder `root`, which `loader` reads. */
export function readFolder(
  root: string,
  fileNames: string[],
  loader: Loader,
  options: LoadComponentsOptions,
) {
  checkOptions(options, OPTIONS, 'loadComponents');
  const names = fileNames.filter((name) => COMPONENT_FILE.test(name)).sort();
  if (names.length === 0) {
    throw new TagDefinitionError(
      `${root} has no components. Each is a file name.html directly in that folder.`,
    );
  }

  const library = new Library();
  const templates = new Map<ComponentFile, CompiledTemplate>();
  const folder: ComponentFolder = {
    path: root,
    library,
    compile: (text, name) => compile(readComponentFile(new TemplateSource(text, name)), name, environment),
  };
  const files = names.map((fileName) => {
    const name = fileName.slice(0, -'.html'.length);
    const found = loader.load(fileName);
    if (!found) {
      throw new TagDefinitionError(`${fileName} in ${root} is not a file, so it can't be a component.`);
    }
    checkTagName(name, found.path!);
    const file = readComponentFile(new TemplateSource(found.source.trimEnd(), found.path));
    const type = componentClass(file, assetsOf(name, loader), () => templates.get(file)!);
    addTag(library, { ...definitionOf(type, name), file: found.path, folder });
    return file;
  });

  const builtins = [fileTags(), ...(options.builtins ?? []), library];
  const environment = new Environment({ ...options, builtins, loader });
  files.forEach((file, index) => templates.set(file, compile(file, names[index]!, environment)));
  return library;
}

function checkTagName(name: string, path: string): void {
  if (WORD.test(name) && !TAKEN.includes(name)) return;
  throw new TagDefinitionError(
    `${path} can't be a component, since '${name}' ${WORD.test(name) ? 'is taken' : 'is not one word'}. ` +
      'Rename the file, or start its name with _ if it is a partial.',
    'bad-name',
  );
}

function componentClass(
  file: ComponentFile,
  assets: Markup[],
  template: () => CompiledTemplate,
): typeof Component {
  const rest = file.usesAttributes ? [{ name: 'attributes', variable: 'attributes', keywords: true }] : [];
  const args = [...file.args, ...rest];
  // The fields have a prefix, so that a template may have inputs such as `scope` and `parent`.
  const asField = ({ variable, ...declaration }: Input) => ({ ...declaration, field: `$${variable}` });
  const argumentFields = args.map(({ variable }) => [variable, `$${variable}`] as const);
  const contentFields = file.slots.map(({ variable }) => [variable, `$${variable}`] as [string, string]);
  if (file.usesBody) contentFields.push(['body', 'body']);

  return class extends Component {
    static override as = true;
    static override fields = args.map(asField);
    static override slots = file.slots.map(asField);
    static override body = file.usesBody;
    static override assets = assets;

    override view(context: Context) {
      const fields = this as unknown as Variables;
      const variables: Variables = {};
      for (const [variable, field] of argumentFields) variables[variable] = fields[field];
      for (const [variable, field] of contentFields) variables[variable] = fields[field] ?? '';
      return context.renderTemplate(template(), variables);
    }
  };
}

/** A script is a module, so that it runs once the page's elements are there, wherever it stands. */
function assetsOf(name: string, loader: Loader): Markup[] {
  const [css, js] = ['css', 'js'].map((extension) => loader.load(`${name}.${extension}`)?.source.trim());
  // These escapes keep the text from ending its element, and mean the same in a string or a comment.
  const style = css && `<style>${css.replace(/<\/(?=style)/gi, '<\\/')}</style>`;
  const code = js?.replace(/<\/(?=script)/gi, '<\\/').replaceAll('<!--', '\\x3C!--');
  const script = code && `<script type="module">${code}</script>`;
  return [style, script].flatMap((html) => (html ? new Markup(html) : []));
}

/** The tags that only a component's file has. */
function fileTags(): Library {
  const misplaced: CompileFunction = (_, token) => {
    const reason = `'${token.splitContents()[0]}' belongs at the top of a component's own file, before any text or other tag.`;
    throw new TemplateSyntaxError(reason, { code: 'bad-declaration' });
  };
  return new Library()
    .tag('args', misplaced)
    .tag('slots', misplaced)
    .simpleTag((defaults, ...sources) => attrs(defaults, ...(sources as AttributeSource[])), {
      name: 'attrs',
      args: [
        { name: 'defaults', keywords: true },
        { name: 'sources', rest: true },
      ],
    });
}

/** Compiles what follows the declarations. The source stays whole, so that errors have the file's lines. */
function compile({ source, start }: ComponentFile, name: string, environment: Environment): CompiledTemplate {
  const parser = new TemplateParser(source, name, environment);
  let token = parser.lexer.next();
  while (token && token.end <= start) token = parser.lexer.next();
  if (token) parser.lexer.putBack(new SourceToken(token.type, source, start, token.end));
  return asGuest(templateFor(parser.parseTemplate()));
}

/** A built-in host would take a `Template` for one of its own, and give it the caller's loader and escaping. */
function asGuest(template: Template): CompiledTemplate {
  const guest = {
    render: template.render.bind(template),
    [RENDER_WITHIN]: template[RENDER_WITHIN].bind(template),
  };
  return guest;
}

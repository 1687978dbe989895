import { EasyTag, Library, TemplateDoesNotExist, type Context, type NodeList } from '../../index.js';
import type { EngineSetup, HostSyntax, TestEngine, TestHost } from '../../contract/driver.js';
import { install, type MarkdownOptions } from './index.js';
import type { Env, MarkdownIt, Token } from './internals.js';
import { profile } from './profile.js';
import { Markdown } from './shared/markdown.js';

interface MarkdownItModule {
  default: new (preset: string, options: object) => MarkdownIt & { parseInline: MarkdownIt['parse'] };
}

interface EngineModule {
  Engine: new (options: object) => NonNullable<MarkdownOptions['engine']>;
}

// Markdown has no variables, loops, conditions or includes, so in the kit these tags stand for them.
class Each extends EasyTag {
  static override tagName = 'kit_each';
  static override endTag = true;
  static override args = { kit_each: [{ name: 'name', word: true }, 'list'] };
  kit_each(context: Context, nodelist: NodeList, name: string, list: Iterable<unknown> | undefined) {
    return Array.from(list ?? [], (item) => nodelist.render(context, { [name]: item }));
  }
}

class When extends EasyTag {
  static override tagName = 'kit_when';
  static override endTag = true;
  static override intermediateTags = ['kit_else'];
  static override args = { kit_when: ['fails'] };
  kit_when(context: Context, nodelist: NodeList, fails: boolean) {
    if (fails) return '';
    this.skipRest();
    return nodelist.render(context);
  }
  kit_else(context: Context, nodelist: NodeList) {
    return nodelist.render(context);
  }
}

/** The stand-in for an include finds the render's data here. */
const DATA = 'kit_data';

function standIns() {
  const include = (context: Context, name: unknown) => {
    const data = context.get(DATA) as object;
    return context.renderTemplate(name as string, { ...data, [DATA]: data });
  };
  const library = new Library()
    .simpleTag((value) => (typeof value === 'boolean' ? `${value}` : value), {
      name: 'kit_print',
      args: ['value'],
    })
    .simpleTag(include, { name: 'kit_include', takesContext: true, args: ['name'] });
  return [Each, When, library];
}

const SYNTAX: HostSyntax = {
  print: (expression) => `{% kit_print ${expression} %}`,
  filter: (expression, name, argument) =>
    `${expression}|${name}${argument === undefined ? '' : `:${argument}`}`,
  each: (name, list, body) => `{% kit_each ${name} ${list} %}${body}{% endkit_each %}`,
  when: (condition, body, otherwise = '') =>
    `{% kit_when not ${condition} %}${body}{% kit_else %}${otherwise}{% endkit_when %}`,
  include: (name) => `{% kit_include "${name}" %}`,
  assign: (name, expression) => `{% kit_print ${expression} as ${name} %}`,
};

/** markdown-it, for the conformance kit and the tools. A template that a tag asks for is in the built-in syntax. */
export function markdownHost({ default: MarkdownIt }: MarkdownItModule, { Engine }: EngineModule): TestHost {
  function create({ tags: given, load, ...options }: EngineSetup, forKit: boolean): TestEngine {
    const tags = forKit ? [...given, ...standIns()] : given;
    // The kit's text is no Markdown, so it is read as one line with no rules, and printed as it stands.
    const md = new MarkdownIt(forKit ? 'zero' : 'default', { html: true, maxNesting: 100 });
    if (forKit) md.renderer.rules.text = (tokens, index) => tokens[index]!.content;
    const engine = new Engine({ ...options, builtins: tags, loader: load });
    install(md, tags, { ...options, engine, vue: !forKit });

    const pages = new Map<string, Token[]>();
    const parse = (name: string) => {
      const source = pages.has(name) ? undefined : load(name);
      if (source !== undefined) {
        pages.set(name, md[forKit ? 'parseInline' : 'parse'](source, { path: name }));
      }
      if (!pages.has(name)) throw new TemplateDoesNotExist(`There is no template '${name}'.`);
      return pages.get(name)!;
    };
    const envOf = (data: object) => (forKit ? { ...data, [DATA]: data } : data) as Env;
    return {
      compile: (name) => void parse(name),
      render: (name, data) => md.renderer.render(parse(name), md.options, envOf(data)),
      renderAsync: async (name, data) => Markdown.of(md).renderAsync(parse(name), envOf(data)),
    };
  }

  return {
    profile,
    extensions: ['.md', '.markdown'],
    syntax: SYNTAX,
    printsUnknownTags: true,
    create: (setup) => create(setup, false),
    createForKit: (setup) => create(setup, true),
  };
}

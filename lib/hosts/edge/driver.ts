import { install } from './index.js';
import { profile } from './profile.js';
import type { EngineSetup, TestHost } from '../../contract/driver.js';

type Data = Record<string, unknown>;

interface Compiler {
  compile(name: string): unknown;
  claimTag(claim: (name: string) => { block: boolean; seekable: boolean } | null): unknown;
}

type Instance = Parameters<typeof install>[0] & {
  readonly loader: { makePath(name: string): string; resolve(name: string): { template: string } };
  readonly compiler: Compiler;
  readonly asyncCompiler: Compiler;
  readonly processor: {
    process(
      event: 'tag',
      change: (found: { tag: { properties: { name: string; jsArg: string } } }) => void,
    ): unknown;
  };
  readonly tags: Record<string, unknown>;
  createRenderer(): unknown;
  render(name: string, data: Data): Promise<string>;
  renderSync(name: string, data: Data): string;
};

/** What `import('edge.js')` gives. */
interface EdgeModule {
  readonly edgeGlobals: { readonly html: { safe(html: string): unknown } };
  readonly Edge: { create(options: { cache: boolean }): Instance };
}

export function edgeHost({ Edge, edgeGlobals }: EdgeModule): TestHost {
  return {
    profile,
    extensions: ['.edge'],
    syntax: {
      print: (expression) => `{{ ${expression} }}`,
      filter: (expression, name, argument) => `${name}(${expression}${argument ? `, ${argument}` : ''})`,
      each: (name, list, body) => `\n@each(${name} in ${list})\n${body}\n@end\n`,
      when: (condition, body, otherwise) =>
        `\n@if(${condition})\n${body}${otherwise === undefined ? '' : `\n@else\n${otherwise}`}\n@end\n`,
      include: (name) => `\n@include("${name}")\n`,
      assign: (name, expression) => `\n@assign(${name} = ${expression})\n`,
      layout: (name, content, isAsync) => ({
        page: `@component("${name}")\n${content}\n@end`,
        hole: `{{{ ${isAsync ? 'await ' : ''}$slots.main() }}}`,
      }),
    },
    create({ tags, load, ...options }, plain) {
      const edge = Edge.create({ cache: true });
      edge.loader.makePath = (name) => name;
      edge.loader.resolve = (name) => {
        const template = load(name);
        if (template === undefined) throw new Error(`There is no template '${name}'.`);
        return { template };
      };
      addComponentTags(edge, load);
      if (!plain) install(edge, tags, options);
      return {
        compile: (name) => void edge.asyncCompiler.compile(name),
        render: (name, data) => edge.renderSync(name, data as Data),
        renderAsync: (name, data) => edge.render(name, data as Data),
      };
    },
    safeString: (html) => edgeGlobals.html.safe(html),
  };
}

/** Makes `@form.textField()` call `components/form/text_field`. Edge itself finds them by listing a disk. */
function addComponentTags(edge: Instance, load: EngineSetup['load']): void {
  const componentOf = (tag: string) => {
    if (Object.hasOwn(edge.tags, tag) || !/^\w+(\.\w+)*$/.test(tag)) return undefined;
    const path = `components/${tag.replaceAll('.', '/')}`;
    const spellings = ['_', '-'].map((joint) => path.replace(/[A-Z]/g, `${joint}$&`).toLowerCase());
    const names = [...new Set([path, ...spellings])].flatMap((name) => [name, `${name}/index`]);
    return names.find((name) => load(name) !== undefined);
  };
  // The first renderer runs Edge's own plugin for this, which would replace the claims.
  edge.createRenderer();
  for (const compiler of [edge.compiler, edge.asyncCompiler]) {
    compiler.claimTag((name) => (componentOf(name) ? { block: true, seekable: true } : null));
  }
  edge.processor.process('tag', ({ tag: { properties } }) => {
    const component = componentOf(properties.name);
    if (!component) return;
    properties.name = 'component';
    properties.jsArg = [`'${component}'`, properties.jsArg.trim() && properties.jsArg].filter(Boolean).join();
  });
}

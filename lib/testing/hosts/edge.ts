import { install } from '../../adapters/edge/index.js';
import { profile } from '../../adapters/edge/profile.js';
import type { TestHost } from '../test-host.js';

type Data = Record<string, unknown>;

/** What `import('edge.js')` gives. */
interface EdgeModule {
  readonly edgeGlobals: { readonly html: { safe(html: string): unknown } };
  readonly Edge: {
    create(options: { cache: boolean }): Parameters<typeof install>[0] & {
      readonly loader: { makePath(name: string): string; resolve(name: string): { template: string } };
      readonly asyncCompiler: { compile(name: string): unknown };
      render(name: string, data: Data): Promise<string>;
      renderSync(name: string, data: Data): string;
    };
  };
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
    },
    create({ tags, load, ...options }) {
      const edge = Edge.create({ cache: true });
      edge.loader.makePath = (name) => name;
      edge.loader.resolve = (name) => {
        const template = load(name);
        if (template === undefined) throw new Error(`There is no template '${name}'.`);
        return { template };
      };
      install(edge, tags, options);
      return {
        compile: (name) => void edge.asyncCompiler.compile(name),
        render: (name, data) => edge.renderSync(name, data as Data),
        renderAsync: (name, data) => edge.render(name, data as Data),
      };
    },
    safeString: (html) => edgeGlobals.html.safe(html),
  };
}

import { install } from './index.js';
import { profile } from './profile.js';
import { markSafe } from '../../index.js';
import type { TestHost } from '../../contract/driver.js';
import { PERCENT_SYNTAX } from '../../contract/percent-syntax.js';
import { resolveName } from '../../contract/relative-name.js';

type Engine = Parameters<typeof install>[0] & {
  parseFileSync(name: string): unknown;
  renderFileSync(name: string, data: object): string;
  renderFile(name: string, data: object): Promise<string>;
};

/** LiquidJS, for the conformance kit. Give it the module: `import * as liquidjs from 'liquidjs'`. */
export function liquidHost({ Liquid }: { Liquid: new (options: never) => Engine }): TestHost {
  return {
    profile,
    extensions: ['.liquid'],
    syntax: {
      ...PERCENT_SYNTAX,
      filter: (expression, name, argument) =>
        `${expression} | ${name}${argument === undefined ? '' : `: ${argument}`}`,
      include: (name) => `{% include "${name}" %}`,
      assign: (name, expression) => `{% assign ${name} = ${expression} %}`,
      layout(...parts) {
        const { page, hole } = PERCENT_SYNTAX.layout!(...parts);
        return { page: page.replace('extends', 'layout'), hole };
      },
    },
    safeString: markSafe,
    create({ tags, load, ...options }, plain) {
      const fs = {
        sep: '/',
        // Names are resolved against the including template, which so stands in for its folder.
        dirname: (name: string) => name,
        resolve: resolveName,
        existsSync: (name: string) => load(name) !== undefined,
        exists: async (name: string) => load(name) !== undefined,
        readFileSync: load,
        readFile: async (name: string) => load(name),
      };
      const liquid = new Liquid({
        fs,
        cache: true,
        outputEscape: 'escape',
      } as never);
      if (!plain) install(liquid, tags, options);
      return {
        instance: liquid,
        compile: (name) => void liquid.parseFileSync(name),
        render: (name, data) => liquid.renderFileSync(name, data),
        renderAsync: (name, data) => liquid.renderFile(name, data),
      };
    },
  };
}

import { transformSync as swc } from '@swc/core';
import { expect } from 'chai';
import * as easytag from 'easytag';
import { transformSync as esbuild } from 'esbuild';
import ts from 'typescript';
import { render } from '../support/render.js';

const SOURCE = `
@Tag('panel') @EndTag() @As()
class Panel extends EasyTag {
  @Arg('title') @Arg('level', { type: Number })
  panel(context: unknown, nodelist: NodeList, heading: string, size: number = 2) {
    return html\`\${heading}:\${size}(\${nodelist.render(context)})\`;
  }
  @Intermediate('else', { last: true })
  otherwise() { return 'else'; }
}
@Tag('card')
class Card extends Panel {
  @Intermediate() @Arg('label')
  tab(context: unknown, nodelist: unknown, text: string) { return text; }
}
class Bare extends Card {}
@Tag('badge')
class Badge extends EasyTag {
  @Arg() text!: string;
  @Arg('size', { type: Number }) private points = 2;
  badge() { return this.text + this.points; }
}
@Tag('link') @EndTag()
class Link extends Badge {
  @Arg() href!: string;
  link() { return this.href + this.badge(); }
  @Intermediate({ args: ['hint'] })
  tip(context: unknown, nodelist: unknown, text: string) { return text; }
}
done([Panel, Bare, Badge, Link]);`;

const COMPILERS = {
  tsc: (legacy) => ts.transpile(SOURCE, { target: ts.ScriptTarget.ES2022, experimentalDecorators: legacy }),
  esbuild: (legacy) =>
    esbuild(SOURCE, {
      loader: 'ts',
      target: 'es2022',
      minify: true,
      tsconfigRaw: { compilerOptions: { experimentalDecorators: legacy } },
    }).code,
  swc: (legacy) =>
    swc(SOURCE, {
      jsc: {
        target: 'es2022',
        parser: { syntax: 'typescript', decorators: true },
        transform: legacy ? { legacyDecorator: true } : { decoratorVersion: '2022-03' },
      },
    }).code,
};

describe('decorator dialects', () => {
  for (const [compiler, compile] of Object.entries(COMPILERS)) {
    for (const legacy of [true, false]) {
      it(`works under ${compiler} with ${legacy ? 'experimental' : 'standard'} decorators`, async () => {
        let tags;
        const scope = { ...easytag, done: (classes) => (tags = classes) };
        new Function(...Object.keys(scope), compile(legacy))(...Object.values(scope));

        // Only the standard dialect gives a class a metadata object.
        expect(Object.hasOwn(tags[0], Symbol.metadata)).to.equal(!legacy);
        const template =
          '{% panel "a" level="3" %}b{% else %}{% endpanel %} {% card title="c" %}{% tab label="t" %}{% endcard %}';
        expect(await render(tags, template)).to.equal('a:3(b)else c:2()t');
        const fields = '{% badge "a" "3" %} {% link "b" "/" %}{% tip hint="?" %}{% endlink %}';
        expect(await render(tags, fields)).to.equal('a3 /b2?');
        expect(easytag.describeTag(tags[0]).sections.map(({ name }) => name)).to.deep.equal(['else']);
      });
    }
  }
});

// Compiled by types.spec.ts, and never run. Each expected error is a mismatch that must fail tsc.
import { z } from 'zod';
import {
  Arg,
  As,
  EasyLibrary,
  EasyNode,
  EasyTag,
  EndTag,
  html,
  Intermediate,
  markSafe,
  Tag,
  type Context,
  type Markup,
  type NodeList,
} from 'easytag';
import { Engine } from 'easytag/engine';

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
declare function typeOf<Actual>(value: Actual): { is<Expected>(same: Same<Actual, Expected> & true): '' };

declare module 'easytag' {
  interface Services {
    clock?: () => Date;
  }
}

const library = new EasyLibrary();

library.simpleTag(
  (...values) =>
    typeOf(values).is<
      [
        unknown,
        number,
        string | undefined,
        'a' | 'b',
        boolean,
        string,
        { id: number },
        Record<string, unknown>,
        ...number[],
      ]
    >(true),
  {
    name: 'all',
    args: [
      'plain',
      { name: 'count', type: Number, default: 1 },
      { name: 'label', type: String, optional: true },
      { name: 'size', choices: ['a', 'b'] },
      { name: 'wide', flag: true },
      { name: 'slot', word: true },
      { name: 'post', type: z.object({ id: z.number() }) },
      { name: 'more', rest: true, type: Number },
      { name: 'kwargs', keywords: true },
    ],
  },
);

const count = [{ name: 'count', type: Number }] as const;
library.simpleBlockTag((...values) => typeOf(values).is<[Context, Markup, number]>(true), {
  name: 'a',
  takesContext: true,
  args: count,
});
library.inclusionTag('a.html', (value) => ({ checked: typeOf(value).is<number>(true) }), {
  name: 'a',
  args: count,
});
library.assignmentTag((value) => typeOf(value).is<number>(true), { name: 'a', args: count });
library.easytag('a', (...values) => typeOf(values).is<[Context, number]>(true), { args: count });
library.easytag('a', (context) => typeOf(context.services.clock?.()).is<Date | undefined>(true));

// With nothing declared, a function's own annotations stand.
library.simpleTag((a: number, b: string = '') => a + b, { name: 'a' });
library.simpleBlockTag((content, level: string) => content.html + level, { name: 'a' });
library.simpleTag((a, kwargs) => [typeOf(a).is<unknown>(true), kwargs], { name: 'a' });
library.filter('cut', (value: string, part: string) => value.replace(part, ''));
library.filter('text', (value) => value.toUpperCase(), { stringFilter: true });
library.filter('any', (value) => typeOf(value).is<unknown>(true));
library.tag('by_hand', (parser, token) => ({
  render: () => token.splitContents()[1] ?? parser.nextToken().contents,
}));

// @ts-expect-error a number is no string
library.simpleTag((value: string) => value, { name: 'a', args: count });
// @ts-expect-error the schema gives a number
library.simpleTag((value: string) => value, {
  name: 'a',
  args: [{ name: 'a', type: z.string().transform(Number) }],
});
// @ts-expect-error the value may be undefined
library.simpleTag((value: number) => value, {
  name: 'a',
  args: [{ name: 'a', type: Number, optional: true }],
});
// @ts-expect-error the second parameter is not declared
library.simpleTag((value: number, other: number) => value + other, { name: 'a', args: count });
// @ts-expect-error the context comes first
library.simpleTag((value: number) => value, { name: 'a', args: count, takesContext: true });
// @ts-expect-error the content comes first
library.simpleBlockTag((value: number) => value, { name: 'a', args: count });
// @ts-expect-error an inclusion tag returns data
library.inclusionTag('a.html', () => 'text', { name: 'a' });

@Tag('box')
@EndTag({ dedent: true })
@As()
class Box extends EasyTag {
  override render(context: Context) {
    return super.render(context).transform((markup) => markSafe(markup.html.trim()));
  }
  @Arg('title', { type: String })
  box(context: Context, nodelist: NodeList, title: string) {
    return html`${title}${nodelist.render(context)}${typeOf(this.parent(Box)).is<Box | undefined>(true)}`;
  }
  @Intermediate({ max: 1 })
  async footer(context: Context, nodelist: NodeList) {
    return typeOf(await nodelist.render(context)).is<Markup>(true);
  }
}

export class Wrong extends Box {
  // @ts-expect-error an object is no Output
  override render() {
    return { html: '' };
  }
}

class Sum extends EasyNode {
  renderContext(context: Context, a: number, b = 0) {
    return a + b;
  }
}

new Engine({ builtins: [Box, library.tag('sum', Sum.parse).tag('crate', Box.parser)] });
// @ts-expect-error a tag extends EasyTag
new Engine({ builtins: [class {}] });

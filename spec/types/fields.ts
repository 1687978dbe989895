// Compiled by types.spec.ts, and never run. A line after `// error:` must get that message, and no other may get one.
import { z } from 'zod';
import { Arg, EasyTag, Intermediate, markSafe } from 'easytag';
import type { ArgDeclaration, ArgDecorator, ArgList, ArgOptions, Context, Markup, NodeList } from 'easytag';

import type { FieldDecorator } from '../../lib/tag/fit.js';

declare const Content: FieldDecorator<Markup, 'It is markup.'>;

interface Post {
  id: number;
}

const post = z.object({ id: z.number() });
declare const anyOptions: ArgOptions;
declare const anyArgs: ArgList;

export class FieldsThatFit<Item> extends EasyTag {
  @Arg() plain!: Post;
  @Arg() generic!: Item;
  @Arg({ rest: true }) generics!: Item[];
  @Arg({ type: String }) title!: string;
  @Arg({ type: String, optional: true }) subtitle?: string;
  @Arg({ type: Number }) level = 2;
  @Arg({ type: Number, default: 2, optional: true }) rank!: number;
  @Arg({ type: Number, default: null }) limit!: number | null;
  @Arg({ type: Boolean }) wider!: boolean | string;
  @Arg({ choices: ['note', 'tip'] }) kind: 'note' | 'tip' = 'note';
  @Arg({ choices: [1, 2], type: Number, default: 1 }) columns!: 1 | 2;
  @Arg({ flag: true }) open = false;
  @Arg({ flag: true, optional: true }) shut!: boolean;
  @Arg({ word: true }) slot!: string;
  @Arg({ rest: true }) labels!: readonly string[];
  @Arg({ rest: true, type: Number }) numbers: number[] = [];
  @Arg({ keywords: true }) others!: Record<string, unknown>;
  @Arg({ keywords: true }) known!: { id?: string };
  @Arg({ type: post }) post!: Post;
  @Arg({ type: z.string().transform(Number), default: 1 }) parsed!: number;
  @Arg({ default: [{ ids: [1] }] }) nested!: { ids: number[] }[];
  @Arg({ default: markSafe('<hr>') }) rule!: Markup;
  @Arg('view', { choices: ['rows', 'grid'], named: true }) mode!: 'rows' | 'grid';
  @Arg({ type: Number, default: 1 }) either!: Item | number;
  @Arg({ optional: true }) maybe?: Item;
  @Arg({ default: [] }) none!: Item[];
  @Arg({ default: new Date(0) }) date!: Date;
  @Content content?: Markup;
  @Arg('for') target!: string;
  @Arg(anyOptions) computed!: Date;
  @Arg({ type: Number }) readonly fixed!: number;
  @Arg({ type: Number }) private hidden!: number;
  @Arg({ type: Number }) protected guarded!: number;
}

export class FieldsThatDoNotFit extends EasyTag {
  // error: This argument is a number, which its field cannot hold.
  @Arg({ type: Number }) level!: string;
  // error: This argument is a number, which its field cannot hold.
  @Arg({ type: Number }) initialized = '2';
  // error: This argument is a string, which its field cannot hold.
  @Arg({ type: String }) narrower!: 'a' | 'b';
  // error: This argument is a boolean, which its field cannot hold.
  @Arg('for', { type: Boolean }) renamed!: string;
  // error: This argument is any of its choices, which its field cannot hold.
  @Arg({ choices: ['note', 'tip', 'warning'] }) kind: 'note' | 'tip' = 'note';
  // error: This argument has choices that are not of its type.
  @Arg({ choices: ['1', '2'], type: Number }) columns!: string;
  // error: This argument is a boolean (a flag), which its field cannot hold.
  @Arg({ flag: true }) open!: string;
  // error: This argument is a string, which its field cannot hold.
  @Arg({ word: true }) slot!: number;
  // error: This argument is an array (rest), which its field cannot hold.
  @Arg({ rest: true }) label!: string;
  // error: This argument is an array (rest) where each value is a number, which its field cannot hold.
  @Arg({ rest: true, type: Number }) labels!: string[];
  // error: This argument is an object (keywords), which its field cannot hold.
  @Arg({ keywords: true }) others!: string[];
  // error: This argument is an object (keywords), which its field cannot hold.
  @Arg({ keywords: true }) map!: Map<string, unknown>;
  // error: This argument is an object (keywords) where each value is a string, which its field cannot hold.
  @Arg({ keywords: true, type: String }) counts!: Record<string, number>;
  // error: This argument is the output of its schema, which its field cannot hold.
  @Arg({ type: post }) post!: { id: string };
  // error: This argument is optional, so its field may be undefined. Add a ? to the field, or give it an initializer in place of the option.
  @Arg({ optional: true }) title!: string;
  // error: This argument has a default that is not a number.
  @Arg({ type: Number, default: '2' }) rank!: number;
  // error: This argument has a default that is not any of its choices.
  @Arg({ choices: ['a', 'b'], default: 'c' }) letter!: string;
  // error: This argument has a default that its field cannot hold.
  @Arg({ default: 2 }) caption!: string;
  // error: This argument has a default that its field cannot hold.
  @Arg({ type: Number, default: null }) limit!: number;
  // error: is not assignable to type 'ArgType | undefined'
  @Arg({ type: Date }) date!: Date;
  // error: It is markup.
  @Content content?: string;
  // error: 'optinal' does not exist
  @Arg({ type: String, optinal: true }) misspelt?: string;
}

export class SectionsThatFit extends EasyTag {
  @Intermediate({ args: ['post', { name: 'level', type: Number }], max: 1 })
  plain(context: Context, nodelist: NodeList, post: Post, level: number) {}
  @Intermediate('else', { args: [{ name: 'level', type: Number, optional: true }] })
  async renamed(context: Context, nodelist: NodeList, level = 2) {}
  @Intermediate({
    args: [
      { name: 'all', rest: true, type: Number },
      { name: 'others', keywords: true },
    ],
  })
  spread(context: unknown, nodelist: unknown, others: Record<string, unknown>, ...all: number[]) {}
  @Intermediate({ args: ['a', 'b'] })
  gathered(context: Context, nodelist: NodeList, ...both: string[]) {}
  @Intermediate({ args: [] })
  empty() {}
  @Intermediate({ args: anyArgs })
  computed(context: Context, nodelist: NodeList, level: number) {}
}

export class SectionsThatDoNotFit extends EasyTag {
  // error: The argument 'level' is a number, which its parameter cannot hold.
  @Intermediate({ args: ['title', { name: 'level', type: Number }] })
  swapped(context: Context, nodelist: NodeList, level: number, title: string) {}
  // error: The argument 'kind' is any of its choices, which its parameter cannot hold.
  @Intermediate('else', { args: [{ name: 'kind', choices: ['a', 'b'] }] })
  private choices(context: Context, nodelist: NodeList, kind: 'a') {}
  // error: The argument 'open' is a boolean (a flag), which its parameter cannot hold.
  @Intermediate({ args: [{ name: 'open', flag: true }] })
  flag(context: Context, nodelist: NodeList, open: string) {}
  // error: The argument 'all' is spread, so it needs a ...rest parameter
  @Intermediate({ args: [{ name: 'all', rest: true }] })
  array(context: Context, nodelist: NodeList, all: string[]) {}
  // error: The argument 'all' is an array (rest) where each value is a number, which its parameter cannot hold.
  @Intermediate({ args: [{ name: 'all', rest: true, type: Number }] })
  rest(context: Context, nodelist: NodeList, ...all: string[]) {}
  // error: The argument 'others' is an object (keywords), which its parameter cannot hold.
  @Intermediate({ args: [{ name: 'others', keywords: true }] })
  keywords(context: Context, nodelist: NodeList, others: string) {}
  // error: The argument 'post' is the output of its schema, which its parameter cannot hold.
  @Intermediate({ args: [{ name: 'post', type: post }] })
  schema(context: Context, nodelist: NodeList, post: string) {}
  // error: The argument 'title' is optional, so its parameter may be undefined. Add a ? to the parameter, or give it a default.
  @Intermediate({ args: [{ name: 'title', optional: true }] })
  optional(context: Context, nodelist: NodeList, title: string) {}
  // error: The argument 'level' has a default that is not a number.
  @Intermediate({ args: [{ name: 'level', type: Number, default: '2' }] })
  fallback(context: Context, nodelist: NodeList, level: number) {}
  // error: A handler takes (context, nodelist, ...args), and this one lacks context.
  @Intermediate({ args: ['level'] })
  noContext(nodelist: NodeList, level: number) {}
  // error: A handler takes (context, nodelist, ...args), and this one lacks nodelist.
  @Intermediate({ args: ['level'] })
  noNodelist(context: Context, level: number) {}
  // error: The argument 'value' has no parameter. A handler takes (context, nodelist, ...args).
  @Intermediate({ args: ['value'] })
  untyped(context: Context, value: unknown) {}
  // error: 'optinal'
  @Intermediate({ args: [{ name: 'title', optinal: true }] })
  misspelt(context: Context, nodelist: NodeList, title?: string) {}
  // error: The handler has a parameter that args does not declare.
  @Intermediate({ args: ['title'] })
  surplus(context: Context, nodelist: NodeList, title: string, level?: number) {}
}

export function variables(context: Context) {
  const id: number = context.get<Post>('post').id;
  // error: 'unknown' is not assignable to type 'string'
  const unchecked: string = context.get('locale', 'en');
  // error: 'number' is not assignable to parameter of type 'string'
  return [id, unchecked, context.get<string>('locale', 2)];
}

// A decorator that is built or applied by hand has the types that it has on a handler.
export const byHand = ({ name, ...options }: ArgDeclaration, whole: ArgDeclaration): ArgDecorator[] => [
  Arg(name, options),
  Arg(whole.name, whole),
];
for (const decorate of [Arg('a'), Arg('b', { type: Number })]) decorate(EasyTag.prototype, 'method', 2);
export const standIn: Pick<Context, 'get'> = { get: (name: string): unknown => name };

// The function forms and filters that the cases use.
import {
  attrs,
  conditionalEscape,
  EasyAsNode,
  EasyLibrary,
  html,
  markSafe,
  type Context,
} from '../../index.js';

const REST = { name: 'values', rest: true } as const;
const KEYWORDS = { name: 'kwargs', keywords: true } as const;

const pause = () => new Promise((resolve) => setTimeout(resolve));
const listPairs = (kwargs: object) => Object.entries(kwargs).map(([key, value]) => `${key}=${value};`);

class Sum extends EasyAsNode {
  static override args = { renderContext: ['a', 'b', { name: 'c', default: 0 }] };
  renderContext(_context: Context, a: unknown, b: unknown, c: unknown) {
    return Number(a) + Number(b) + Number(c);
  }
}

export const FUNCTION_TAGS = new EasyLibrary()
  .simpleTag((a, b) => html`${a}/${b}`, { name: 'show', args: ['a', { name: 'b', default: '-' }] })
  .simpleTag((value) => value, { name: 'same', args: ['value'] })
  .simpleTag((value) => value, { name: 'fixed', args: ['value'], canAssign: false })
  .simpleTag(() => 'card', { name: 'card' })
  .simpleTag(() => 'cardinal', { name: 'cardinal' })
  .simpleTag(listPairs, { name: 'pairs', args: [KEYWORDS] })
  .simpleTag((kwargs) => attrs(kwargs), { name: 'attributes', args: [KEYWORDS] })
  .simpleTag((first, kwargs, ...values) => [`${first}|${values.join('+')}|`, listPairs(kwargs)], {
    name: 'mixed',
    args: ['first', KEYWORDS, REST],
  })
  .simpleTag((...values) => values, { name: 'listed', args: [REST] })
  .simpleTag((value) => html`<b>${value}</b>`, { name: 'bold', args: ['value'] })
  .simpleTag((count, size) => `${count + 1} ${size}`, {
    name: 'typed',
    args: [
      { name: 'count', type: Number },
      { name: 'size', choices: ['small', 'large'], default: 'small' },
    ],
  })
  .simpleTag((label) => label, { name: 'named', args: [{ name: 'label', word: true }] })
  .simpleTag((item, list, limit) => `${item}:${(list as unknown[]).slice(0, limit).join('')}`, {
    name: 'walk',
    args: [
      { name: 'item', word: true },
      { name: 'list', after: 'in' },
      { name: 'limit', type: Number, optional: true },
    ],
  })
  .simpleTag(async (value) => pause().then(() => value), { name: 'later', args: ['value'] })
  .simpleTag(async (value) => value, { name: 'soon', args: ['value'] })
  .simpleTag(() => Promise.resolve('x'), { name: 'undeclared' })
  .simpleTag(() => Promise.reject(new Error('Too late')), { name: 'rejects', async: true })
  .simpleTag(
    () => {
      throw new Error('Out of order');
    },
    { name: 'boom' },
  )
  .easytag('peek', (context, name) => context.get(name, 'nothing'), {
    args: [{ name: 'name', type: String }],
  })
  .easytag('poke', (context, name, value) => context.set(name, value), {
    args: [{ name: 'name', type: String }, 'value'],
  })
  .easytag('service', (context) => (context.services as { motto?: string }).motto)
  .easytag('tally', ({ renderContext }) => {
    renderContext.set('tally', Number(renderContext.get('tally') ?? 0) + 1);
    return renderContext.get('tally');
  })
  .easytag('embedded', (context, name, data) => context.renderTemplate(name, data), {
    args: [{ name: 'name', type: String }, KEYWORDS],
  })
  .tag('sum', Sum.parse)
  .simpleBlockTag((content, mark) => html`${mark}${content}${mark}`, { name: 'quoted', args: ['mark'] })
  .simpleBlockTag((content) => content.html.trim().split(','), { name: 'pieces' })
  .inclusionTag('badge', (label) => ({ label }), { name: 'badge', args: ['label'] })
  .assignmentTag((value) => value, { name: 'keep', args: ['value'] })
  .assignmentTag((post) => `on ${post}`, {
    name: 'remarks',
    defaultName: 'found',
    args: [{ name: 'post', after: 'for' }],
  })
  .filter('shout', (value: string, mark = '!') => value.toUpperCase() + mark, { stringFilter: true })
  .filter('slowly', async (value: unknown) => html`<i>${value}</i>`)
  .filter('dotted', (value: unknown) => `${value}.`, { isSafe: true })
  .filter(
    'strong',
    (value: unknown, on: boolean) => markSafe(`<i>${on ? conditionalEscape(value) : value}</i>`),
    {
      needsAutoescape: true,
    },
  );

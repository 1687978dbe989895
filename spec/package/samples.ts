import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkout } from './consumer.js';

const manifest = JSON.parse(readFileSync(join(checkout, 'package.json'), 'utf8'));

/** Every specifier that the package exports. */
export const ENTRIES = Object.keys(manifest.exports)
  .filter((path) => path !== './package.json')
  .map((path) => `easytag${path.slice(1)}`);

export const VERSION: string = manifest.version;

export const TEMPLATE = '{% panel "<Hi>" level="3" %}{{ text }}{% footer 1 2 %}{% endpanel %}';
export const PAGE = '<h3>&lt;Hi&gt;</h3>&amp;<footer>3</footer>';

/** A tag that renders `TEMPLATE` as `PAGE`, in plain JavaScript. It needs `EasyTag` and `html`. */
export const PLAIN_TAG = `
class Panel extends EasyTag {
  static tagName = 'panel';
  static endTag = true;
  static intermediateTags = ['footer'];
  panel(context, nodelist, title, level = 2) {
    return html\`<h\${level}>\${title}</h\${level}>\${nodelist.render(context)}\`;
  }
  footer(context, nodelist, ...numbers) {
    return html\`<footer>\${numbers[0] + numbers[1]}</footer>\`;
  }
}`;

/** Prints `PAGE`. It needs `Engine` and `Panel`. */
export const PRINT_PAGE = `console.log(new Engine({ builtins: [Panel] }).renderString('${TEMPLATE}', { text: '&' }));`;

const TAG_WITH_FIELDS = `
import { Arg, EasyTag, EndTag, Intermediate, Tag, html, type Context, type NodeList } from 'easytag';

@Tag('panel')
@EndTag()
export class Panel extends EasyTag {
  @Arg('title', { type: String }) heading!: string;
  @Arg({ type: Number }) level = 2;

  panel(context: Context, nodelist: NodeList) {
    return html\`<h\${this.level}>\${this.heading}</h\${this.level}>\${nodelist.render(context)}\`;
  }

  @Intermediate({ args: [{ name: 'numbers', rest: true, type: Number }] })
  footer(context: Context, nodelist: NodeList, ...terms: number[]) {
    return html\`<footer>\${terms.reduce((sum, term) => sum + term, 0)}</footer>\`;
  }
}`;

/** A component that renders `TEMPLATE` as `PAGE` too, with `footer` as its child. */
const COMPONENT = `
import { Arg, Body, Children, Component, Slot, Tag, html, type Markup } from 'easytag/component';

@Tag('footer')
class Footer extends Component {
  @Arg({ rest: true, type: Number }) terms!: number[];

  view() {
    return html\`<footer>\${this.terms.reduce((sum, term) => sum + term, 0)}</footer>\`;
  }
}

@Tag('panel')
export class Panel extends Component {
  @Arg('title', { type: String }) heading!: string;
  @Arg({ type: Number }) level = 2;
  @Body() content?: Markup;
  @Slot() aside?: Markup;
  @Children(Footer, { min: 1 }) footers!: Footer[];

  view() {
    const footers = this.footers.map(({ markup }) => markup);
    return html\`<h\${this.level}>\${this.heading}</h\${this.level}>\${this.content}\${this.aside}\${footers}\`;
  }
}`;

/** The same tag as a TypeScript module, with its arguments declared as fields, on the methods or on the parameters. */
export function decoratedTag(place: 'component' | 'fields' | 'stacked' | 'parameters'): string {
  if (place === 'component') return COMPONENT;
  if (place === 'fields') return TAG_WITH_FIELDS;
  const [title, level, numbers] = [
    "@Arg('title')",
    "@Arg('level', { type: Number, default: 2 })",
    "@Arg('numbers', { rest: true })",
  ].map((decorator) => ({ stacked: '', parameters: '', [place]: decorator }));
  return `
import { Arg, EasyTag, EndTag, Intermediate, Tag, html, type Context, type NodeList } from 'easytag';

@Tag('panel')
@EndTag()
export class Panel extends EasyTag {
  ${title!.stacked} ${level!.stacked}
  panel(context: Context, nodelist: NodeList, ${title!.parameters} heading: string, ${level!.parameters} rank: number) {
    return html\`<h\${rank}>\${heading}</h\${rank}>\${nodelist.render(context)}\`;
  }

  @Intermediate() ${numbers!.stacked}
  footer(context: Context, nodelist: NodeList, ${numbers!.parameters} ...terms: number[]) {
    return html\`<footer>\${terms.reduce((sum, term) => sum + term, 0)}</footer>\`;
  }
}`;
}

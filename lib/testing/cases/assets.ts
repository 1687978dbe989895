// A page gets its components' assets.
import { Component, html, renderComponent } from '../../component/index.js';
import { Template } from '../../engine/template.js';
import { EasyTag, Library, Markup, type Context, type NodeList } from '../../index.js';
import { assetFiles, fileAsset } from '../../page/asset-files.js';
import { callOf } from '../../run/handler-context.js';
import type { ConformanceCase } from './case.js';
import { servicesFor } from './loads.js';

/** Finds the assets of the kit's components. */
export const ASSET = /<link[^>]*>|<(style|script)[^>]*>.*?<\/\1>|<jar>|<shelf>/g;

const PIN = '<link rel="stylesheet" href="/pin.css">';
const BOARD = '<style>.board{}</style>';

class Pin extends Component {
  static override tagName = 'pin';
  static override as = true;
  static override assets = [new Markup(PIN)];
  override view() {
    return html`pin`;
  }
}

/** Its name comes before that of `Pin`, which its template uses. */
class Board extends Component {
  static override tagName = 'board';
  static override assets = [new Markup(BOARD)];
  static override body = true;
  static override template = 'board';
}

class Silent extends Component {
  static override tagName = 'silent';
  static override assets = [html`<script src="/silent.js"></script>`];
  override view() {
    return '';
  }
}

class Numeral extends Component {
  static override tagName = 'numeral';
  static override assets = [html`<style>.numeral{}</style>`];
  override view() {
    return 1;
  }
}

/** It has what a component's file has beside it. */
class Filed extends Component {
  static override tagName = 'filed';
  static override assets = [fileAsset('filed', 'css', 'b{}'), fileAsset('filed', 'js', 'go()')];
  static override template = new Template('filed');
}

const storeOf = ({ services }: Context) => (services as { stash: Map<string, unknown> }).stash;

/** A cache of `Markup`, or with `text` one of strings. */
class Stash extends EasyTag {
  static override tagName = 'stash';
  static override endTag = true;
  static override args = { stash: [{ name: 'text', flag: true }] };
  stash(context: Context, nodelist: NodeList, text: boolean) {
    const store = storeOf(context);
    const kept = store.get('body') as Markup | string | undefined;
    if (kept !== undefined) return typeof kept === 'string' ? new Markup(kept) : kept;
    return nodelist.render(context).transform((body) => {
      store.set('body', text ? body.withAssets() : body);
      return body;
    });
  }
}

const library = new Library()
  .simpleTag((context) => callOf(context)!.render.owner !== undefined, {
    name: 'shows_end',
    takesContext: true,
    args: [],
  })
  .simpleTag((context) => storeOf(context).get('body'), { name: 'stashed', takesContext: true, args: [] })
  .filter('unstash', (context, key) => storeOf(context as Context).get(String(key)), { takesContext: true });

export const ASSET_TAGS = [Pin, Board, Silent, Numeral, Filed, Stash, library];

const templates = { board: '({{ body }}{% pin %})', part: '{% pin %}' };
const head = (assets: string) => `<head>${assets}</head>`;
const HEAD = head('');
const FILED = (nonce = '') => `<style${nonce}>b{}</style><script${nonce} type="module">go()</script>`;
const [css, js] = assetFiles([Filed]).keys();
const LINKS = `<link rel="stylesheet" href="/static/${css}"><script type="module" src="/static/${js}"></script>filed`;
const made = renderComponent(Pin);
const stashing = '{% pin %}{% stash %}{% pin %}{% endstash %}';

const CASES: readonly ConformanceCase[] = [
  {
    name: 'puts one of each asset in the head, from loops and includes too',
    template: `${HEAD}a{% for x in xs %}{% pin %}{% endfor %}{% include "part" %}`,
    output: `${head(PIN)}apinpinpin`,
    atFirstUse: `${HEAD}a${PIN}pinpinpin`,
  },
  {
    name: 'puts them at the start of a fragment',
    template: 'a{% include "part" %}',
    output: `${PIN}apin`,
    atFirstUse: `a${PIN}pin`,
  },
  {
    name: "puts those of a page and of its layout in the layout's head",
    template: 'a{% include "part" %}',
    layout: `${HEAD}[content]{% silent %}`,
    output: `${head(`${PIN}<script src="/silent.js"></script>`)}apin`,
  },
  {
    name: 'puts them in the head after tags that wait, in renders that overlap',
    template: '{% later n %}{% if n %}{% pin %}{% else %}{% pin %}{% endif %}{% later n %}',
    layout: `${HEAD}[content]`,
    needs: ['async'],
    concurrent: 5,
    output: `${head(PIN)}{n}pin{n}`,
  },
  {
    name: 'puts them in the head in passes',
    template: `${HEAD}{% stock 1 %}{% pin %}{% endstock %}`,
    parallel: true,
    output: `${head(PIN)}1/1(pin)`,
  },
  {
    name: "puts an inner component's before its wrapper's",
    template: `${HEAD}{% board %}a{% endboard %}`,
    needs: ['renderTemplate'],
    output: `${head(PIN + BOARD)}(apin)`,
  },
  {
    name: 'orders the others by name, whatever a body holds',
    template: `${HEAD}{% board %}{% pin %}{% endboard %}`,
    templates: { board: '({{ body }})' },
    needs: ['renderTemplate'],
    output: `${head(BOARD + PIN)}(pin)`,
  },
  {
    name: 'keeps an asset whose first use was thrown away',
    template: `${HEAD}{% discard %}{% pin %}{% enddiscard %}{% pin %}`,
    output: `${head(PIN)}pin`,
  },
  {
    name: "leaves them out of a component's text",
    template: `${HEAD}{% pin as p %}<a title="{{ p }}">`,
    output: `${head(PIN)}<a title="pin">`,
  },
  {
    name: 'takes a body for blank whose component prints nothing',
    template: `${HEAD}{% crate %}{% silent %}{% endcrate %}`,
    output: `${head('<script src="/silent.js"></script>')}-(empty|)`,
  },
  {
    name: 'removes a copy that the page has',
    template: `${HEAD}${PIN}{% pin %}`,
    output: `${head(PIN)}pin`,
  },
  {
    name: 'leaves a page alone in which no component has run',
    template: `${HEAD}${PIN}{% same 1 %}`,
    output: `${HEAD}${PIN}1`,
    atFirstUse: `${HEAD}${PIN}1`,
  },
  {
    name: 'gives JSON none',
    template: '[{% numeral %}]',
    output: '[1]',
    atFirstUse: '[<style>.numeral{}</style>1]',
  },
  {
    name: 'writes none with the option assets off',
    template: `${HEAD}{% pin %}`,
    assets: false,
    output: `${HEAD}pin`,
    atFirstUse: `${HEAD}pin`,
  },
  ...['', 'text'].map((kind): ConformanceCase => ({
    name: `keeps those of a cache of ${kind ? 'strings' : 'Markup'}`,
    earlier: `{% pin %}{% stash ${kind} %}{% include "part" %}{% endstash %}`,
    template: `${HEAD}{% stash %}{% endstash %}`,
    output: `${head(PIN)}pin`,
  })),
  {
    name: 'keeps those of cached Markup that a tag assigns',
    earlier: stashing,
    template: `${HEAD}{% stashed as kept %}{{ kept }}`,
    output: `${head(PIN)}pin`,
  },
  {
    name: 'keeps those of cached Markup that a filter gives',
    earlier: stashing,
    template: `${HEAD}{{ key|unstash }}`,
    data: { key: 'body' },
    needs: ['filters'],
    output: `${head(PIN)}pin`,
  },
  ...Object.entries({
    'the data': '{{ made }}',
    'a list in the data': '{% for one in o.all %}{{ one }}{% endfor %}',
  }).map(([where, printing]): ConformanceCase => ({
    name: `moves those of Markup in ${where}, in a template with no tags`,
    template: HEAD + printing,
    data: { made, o: { all: [made] } },
    output: `${head(PIN)}pin`,
  })),
  {
    name: "hoists those in another render's text",
    template: `{% hoist %}${HEAD}a${PIN}b${PIN}{% endhoist %}`,
    output: `${head(PIN)}ab`,
    atFirstUse: `${head(PIN)}ab`,
  },
  {
    name: 'hoists one whose first use was thrown away',
    template: `{% hoist %}${HEAD}{% discard %}{% pin %}{% enddiscard %}{% pin %}{% endhoist %}`,
    output: `${head(PIN)}pin`,
    atFirstUse: `${head(PIN)}pin`,
  },
  {
    name: "gives each render's nonce to its assets, and to nothing else",
    template: '{% filed %}{% pin %}<script>own()</script>',
    nonce: ({ n }) => `n${String(n)}`,
    concurrent: 3,
    output: `${FILED(' nonce="n{n}"')}${PIN.replace(' ', ' nonce="n{n}" ')}filedpin<script>own()</script>`,
    atFirstUse: `${FILED(' nonce="n{n}"')}filed${PIN.replace(' ', ' nonce="n{n}" ')}pin<script>own()</script>`,
  },
  {
    name: 'refuses a value that is no nonce',
    template: '{% pin %}',
    nonce: () => '"><',
    error: { at: 'render', code: 'bad-option', says: ['nonce'] },
  },
  {
    name: "links a file's CSS and script under assetUrl",
    template: '{% filed %}',
    assetUrl: '/static/',
    output: LINKS,
    atFirstUse: LINKS,
  },
];

export const ASSET_CASES = CASES.map((sample) => ({
  ...sample,
  data: { xs: [1, 2], ...sample.data },
  templates: { ...templates, ...sample.templates },
  servicesFor,
}));

import { expect } from 'chai';
import { Library } from 'easytag';
import { Context, Liquid } from 'liquidjs';
import { joining, Render } from '../../../lib/run/render.js';
import { engineWith, expectOutput } from './engine.js';

const next = ({ renderContext }) =>
  renderContext.set('count', (renderContext.get('count') ?? 0) + 1).get('count');
const counting = new Library()
  .simpleTag(next, { name: 'count', takesContext: true, args: [] })
  .filter('counted', next, { takesContext: true });
const templates = { part: '{% count %}{% render "inner" %}', inner: '{{ 0 | counted }}' };

const filesOf = (pages) => ({
  resolve: (_folder, name) => name,
  exists: async (name) => name in pages,
  readFile: async (name) => pages[name],
});

describe('a render on Liquid', () => {
  describe('whose contexts have no memoryLimit', () => {
    beforeEach(() =>
      Object.defineProperty(Context.prototype, 'memoryLimit', { set() {}, configurable: true }),
    );
    afterEach(() => delete Context.prototype.memoryLimit);

    it('reaches through bodies and render tags', async () => {
      expect(new Context().spawn().memoryLimit).to.equal(undefined);
      const source = '{% render "part" %}{% wrap %}{% render "part" %}{% endwrap %}{% count %}';
      await expectOutput(engineWith({ templates }, [counting]), source, {}, '12[34]5');
    });
  });

  it('is one render in a stream', async () => {
    const liquid = engineWith({ templates }, [counting]);
    const stream = liquid.renderToNodeStream(liquid.parse('{% render "part" %}{% count %}'));
    let text = '';
    stream.on('data', (chunk) => (text += chunk));
    await new Promise((resolve, reject) => stream.on('end', resolve).on('error', reject));
    expect(text).to.equal('123');
  });

  it('gives a filter the context in evalValue', () => {
    expect(engineWith({}, [counting]).evalValueSync('0 | counted | counted')).to.equal(2);
  });

  it('runs a template on an instance other than the one that parsed it', () => {
    const page = engineWith({ templates }, [counting]).parse('{% count %}{% render "part" %}');
    expect(new Liquid().renderSync(page)).to.equal('123');
  });

  it("shows an error's status on Liquid's wrapper, as its view engine hands that to Express", async () => {
    const signals = { status: 404, statusCode: 404, headers: { 'X-Why': 'gone' } };
    const fail = () => {
      throw Object.assign(new Error('Gone'), signals);
    };
    const failing = new Library().simpleTag(fail, { name: 'gone', args: [] }).filter('gone', fail);
    const pages = {
      tag: '{% wrap %}{% render "inner" %}{% endwrap %}',
      inner: '{% gone %}',
      filter: '{{ 1 | gone }}',
    };
    const view = engineWith({ fs: filesOf(pages), relativeReference: false }, [failing]).express();
    for (const name of ['tag', 'filter']) {
      const error = await new Promise((resolve) => view.call({ root: [] }, name, {}, resolve));
      expect(error).to.deep.include({ name: 'RenderError', ...signals });
    }
  });

  it('joins a given render, and shows no template the key by which it does', async () => {
    const liquid = engineWith({ templates }, [counting]);
    liquid.registerFilter('names', function () {
      return Object.keys(this.context.getAll()).join();
    });
    const data = joining(new Render(), { a: 1 });
    const source = '{{ 0 | names }}{{ __easytag }}:{% render "part" %}';
    expect(liquid.parseAndRenderSync(source, data)).to.equal('a:12');
    expect(await liquid.parseAndRender(source, data)).to.equal('a:34');
  });
});

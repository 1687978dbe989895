import { expect } from 'chai';
import { Liquid } from 'liquidjs';
import { engineWith } from './engine.js';

// « and » mark where the pass-through tag opens and closes, and ¦ where an async tag that prints nothing stands.
const partials = {
  item: '«<{{ item }}¦{{ x }}>»',
  sets: '«¦{% assign inner = "set" %}»',
  stops: '«a¦{% break %}b»',
  base: '«<{% block head %}¦H{% endblock %}|«{% for i in xs %}«{% block row %}{% endblock %}»{% endfor %}»|{% block %}{% endblock %}>»',
  middle: '{% layout "base" %}«{% block head %}«M¦{{ block.super }}»{% endblock %}»',
  child: '{% layout "base" %}«{% block head %}«C¦»{% endblock %}»',
};

const pages = [
  '«{% assign a = 1 %}¦»{{ a }}«{% assign a = a | plus: 1 %}»{{ a }}',
  '«{% capture c %}«{{ x }}¦»{% endcapture %}»{{ c }}',
  '{% for i in xs %}«{{ i }}¦{% if i == 2 %}«{% break %}no»{% endif %},»;{% endfor %}end',
  '{% for i in xs %}«{% if i == 2 %}¦{% continue %}{% endif %}{{ i }}»;{% endfor %}end',
  '{% for i in xs %}«{% for j in xs %}«{{ j }}¦{% break %}»{% endfor %}{{ i }}»{% endfor %}',
  '{% for i in xs %}«{% for j in xs %}«¦{{ forloop.parentloop.index }}{{ forloop.last }}»{% endfor %}»{% endfor %}',
  '«{% for i in xs limit: 1 %}{{ i }}{% endfor %}»«¦{% for i in xs offset: continue %}{{ i }}{% endfor %}»',
  '{% for i in none %}{% else %}«none¦»{% endfor %}',
  '{% for i in xs %}«{% assign i = 9 %}¦{{ i }}»{% endfor %}{{ i }}',
  '{% cycle 1, 2, 3 %}«¦{% cycle 1, 2, 3 %}»{% cycle 1, 2, 3 %}',
  '«{% cycle "g": 1, 2 %}¦»«{% cycle "g": 1, 2 %}»',
  '{% increment n %}«¦{% increment n %}{% decrement m %}»{% increment n %}{{ m }}',
  '{% tablerow i in xs cols: 2 %}«{{ tablerowloop.col }}¦{{ i }}»{% endtablerow %}',
  '«{% case x %}{% when "a" %}a{% when "<x>" %}«x¦»{% else %}b{% endcase %}»',
  '«{% unless x %}a{% elsif xs %}«b¦»{% else %}c{% endunless %}»',
  '«{% raw %}{{ x }}{% endpass %}{% endraw %}¦{% comment %}{% endpass %}{% endcomment %}{% # note %}»',
  '«a  {%- if x -%}  «b»  {%- endif -%}  c {{- x -}} d¦»',
  '«{% liquid\n assign a = 2\n for i in xs\n echo i | times: a\n endfor\n%}¦»{{ a }}',
  '{% for item in xs %}«{% include "item" %}¦»{% endfor %}',
  '«{% include "sets" %}»{{ inner }}',
  '«{% render "sets" %}»{{ inner }}',
  '«{% render "item" for xs as item %}¦{% render "item", x: 1 %}»',
  '{% for i in xs %}«{% include "stops" %}c»{% endfor %}',
  '{% for i in xs %}«{% render "stops" %}c»{% endfor %}',
  '{% layout "base", t: 1 %}«a{% block row %}«{{ i }}¦{{ t }}»{% endblock %}b¦»',
  '«{% layout "base" %}a¦{% block head %}«P¦»{% endblock %}{% liquid\n echo x\n%}»',
  '««{% layout "middle" %}{% block head %}P¦{{ block.super }}{% endblock %}»»',
  '{% layout "middle" %}«{% block head %}«P¦{{ block.super }}»{% endblock %}»',
  '{% layout "base" %}«{% include "child" %}¦{% block head %}P{% endblock %}»',
  '«{{ x }}{{ x | raw }}¦{{ x | escape }}{% echo x %}{{ xs }}{{ nil }}{{ false }}»',
  '«{{ xs | where_exp: "i", "i > 1" | join: "-" }}¦»',
];

function engine(spell: (source: string) => string, create, options): Liquid {
  const templates = Object.fromEntries(Object.entries(partials).map(([name, text]) => [name, spell(text)]));
  return create({ ...options, templates });
}

describe('Liquid templates in a pass-through tag', () => {
  const plain = (source: string) => source.replace(/[«»¦]/g, '');
  const wrapped = (source: string) => source.replaceAll('«', '{% pass %}').replaceAll('»', '{% endpass %}');
  const sync = (source: string) => plain(wrapped(source));
  const waiting = (source: string) => wrapped(source).replaceAll('¦', '{% wait %}');
  const data = () => ({ x: '<x>', xs: [1, 2, 3], none: [] });

  for (const page of pages) {
    it(`prints the same for ${JSON.stringify(page)}`, async () => {
      for (const options of [{}, { outputEscape: 'escape' }, { cache: true, ownPropertyOnly: false }]) {
        const native = engine(plain, (all) => new Liquid(all), options);
        const expected = native.parseAndRenderSync(plain(page), data());
        const render = (spell) => engine(spell, engineWith, options).parseAndRender(spell(page), data());
        expect(engine(sync, engineWith, options).parseAndRenderSync(sync(page), data())).to.equal(expected);
        expect(await render(plain)).to.equal(expected);
        expect(await render(sync)).to.equal(expected);
        expect(await render(waiting)).to.equal(expected);
      }
    });
  }
});

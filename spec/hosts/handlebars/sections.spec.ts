import { expect } from 'chai';
import { format } from 'prettier';
import { render, renders } from './engine.js';

describe("Handlebars: Prettier's output", () => {
  const words = (source) => render(source, { v: 2 }).replace(/\s+/g, '');

  for (const source of [
    '{{#pass}}\nAsk\n{{else more}}\nUs\n{{/pass}}\n',
    '{{#panel "p"}}a{{else tab "1"}}b{{else tab "2"}}c{{/panel}}',
    '{{#match v}}{{else when 1}}one{{else when 2}}two{{else}}other{{/match}}',
    '{{#match 3}}{{else when 1}}one{{else}}other{{/match}}',
    '{{#pass}}a{{else more}}{{#panel v}}b{{else tab v}}c{{/panel}}{{else more}}{{#if v}}d{{/if}}{{/pass}}',
    '{{#unless v}}a{{else panel 1}}b{{else tab 2}}c{{/unless}}',
  ]) {
    it(`means the same as ${JSON.stringify(source)}`, async () => {
      const formatted = await format(source, { parser: 'glimmer' });
      expect(formatted).to.include('{{else}}{{#');
      expect(words(formatted)).to.equal(words(source));
    });
  }

  renders({
    'keeps standalone lines': ['{{#pass}}\na\n{{else}}{{#more}}\nb\n  {{/more}}{{/pass}}\nc', 'a\nb\nc'],
    'keeps whitespace control': ['{{#pass}}a {{~else~}}{{~#more~}} b {{~/more~}}{{~/pass~}} c', 'abc'],
  });
});

describe('Handlebars: a block that is named like a section', () => {
  const source = '{{#pass}}{{#more}}{{.}}{{else}}none{{/more}}{{/pass}}';

  it('goes over the data of that name', () => {
    expect(render(source, { more: [1, 2] })).to.equal('12');
    expect(render(source, { more: null })).to.equal('none');
  });

  it('calls the helper of that name', () => {
    expect(render(source, {}, { helpers: { more: ({ fn }) => fn('h') } })).to.equal('h');
  });

  it('may have no data if it is written as a path', () => {
    expect(render('{{#pass}}a{{#./more}}b{{/./more}}{{/pass}}')).to.equal('a');
  });
});

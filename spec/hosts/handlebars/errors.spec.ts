import { expect } from 'chai';
import { TemplateError } from 'easytag';
import { install } from 'easytag/handlebars';
import Handlebars from 'handlebars';
import { TAGS } from '../tags.js';
import { engineWith, thrownBy } from './engine.js';

const MISTAKES = {
  '{{show {{title}} }}': ['braces-in-argument', 'Write `title`, with no braces'],
  '{{show b={{title}} }}': ['braces-in-argument', 'Write `title`, with no braces'],
  '{{show “x”}}': ['curly-quote', 'curly quote'],
  '{{show "x"\u00a0"y"}}': ['odd-space', 'no-break space'],
  '{{show "x}}': ['bad-argument-syntax', 'This " is never closed'],
  '{{show (up 1}}': ['bad-argument-syntax', 'This ( is never closed'],
  '{{show v | up}}': ['bad-argument-syntax', 'This | has no place'],
  '{{show a=}}': ['bad-argument-syntax', "'show'"],
  '{{show 1': ['bad-argument-syntax', 'never closed'],
  '{{show a/../b}}': ['bad-expression', 'Invalid path'],
  '{{show .title}}': ['bad-expression', 'Write title or ./title.'],
  '{{show 1 b=/title}}': ['bad-expression', 'Write title or ./title.'],
  '{{show b=1 "x"}}': ['positional-after-keyword', 'after a keyword'],
  '{{#show "x"}}a{{/show}}': ['not-a-block', '@EndTag'],
  '{{#wrap}}\r\n\r\na': ['unclosed-block', "'/wrap'"],
  '{{#wrap}}a{{/warp}}': ['unclosed-block', "'/wrap'"],
  '{{#repeat 1}}a{{/stoprepeat}}': ['unclosed-block', "'/repeat'"],
  '{{{{listing}}}}a': ['unclosed-block', "'/listing'"],
  '{{shwo 1}}': ['unknown-tag', "Did you mean 'show'?"],
  '{{#givne a=1}}{{/givne}}': ['unknown-tag', "Did you mean 'given'?"],
  '{{/wrap}}': ['stray-end-tag', '{{#wrap}}'],
  '{{else tab 1}}': ['stray-section', "'panel'"],
  '{{^wrap}}a{{/wrap}}': ['unsupported', '{{^'],
  '{{{{wrap}}}}a{{{{/wrap}}}}': ['unsupported', '{{#wrap'],
  '{{#repeat 2 as |i|}}{{/repeat}}': ['unsupported', 'block parameters'],
};
const INNER_MISTAKES = [
  ['{{#wrap}}', '{{else}}{{/wrap}}', 'unknown-tag', "'wrap' has no section 'else'"],
  ['{{#wrap}}', '{{else if x}}{{/wrap}}', 'unknown-tag', "no section 'if'"],
  ['{{#panel 1}}', '{{tab 1}}{{/panel}}', 'misplaced-section', '{{else tab'],
  ['{{#panel 1}}{{#if x}}', '{{else tab 1}}{{/if}}{{/panel}}', 'misplaced-section', 'directly inside'],
  ['{{#pass}}a', '{{#more}}b{{/more}}{{/pass}}', 'stray-end-tag', 'It starts at {{else more}}'],
  ['{{#panel 1}}', '{{#tab 1}}b{{/tab}}{{/panel}}', 'stray-end-tag', 'It starts at {{else tab}}'],
  ['{{#pass}}{{else more}}b', '{{/more}}{{/pass}}', 'stray-end-tag', 'it has no end tag'],
  ['{{#pass}}{{else}}', '{{#more}}b{{/more}}lost{{/pass}}', 'stray-end-tag', 'it has no end tag'],
  ['{{#wrap}}{{#if x}}', '{{/wrap}}', 'unclosed-block', "'if' inside it"],
  ['{{#if x}}', '{{#wrap}}{{/if}}', 'unclosed-block', "'wrap' is never closed"],
  ['{{#match 1}}{{else}}', '{{else when 1}}{{/match}}', 'misplaced-section', 'must be last'],
  ['{{#if ', '(show)}}{{/if}}', 'missing-argument', "'show'"],
  ['{{#if ', '(sum 1 2 as n)}}{{/if}}', 'as-not-allowed', 'subexpression'],
  ['{{!-- a\u2028b --}}', '{{boom}}', 'handler-failed', 'Out of order'],
  ['{{#wrap}}', '{{shuot 1}}{{/wrap}}', 'unknown-tag', "Did you mean 'shout'?"],
  ['{{#if ', '(smae 1)}}{{/if}}', 'unknown-tag', "Did you mean 'same'?"],
  ['{{#> frame}}', '{{shwo 1}}{{/frame}}', 'unknown-tag', "Did you mean 'show'?"],
  ['{{#wrap}}', '{{dotted 1 2}}{{/wrap}}', 'bad-filter-arguments', 'takes no arguments'],
  ['{{#wrap}}', '{{shout odd}}{{/wrap}}', 'handler-failed', "The filter 'shout' failed"],
  ['', '{{later 1}}', 'async-in-sync-render', 'Handlebars has no async render'],
  ['', '{{embedded "prat"}}', 'template-not-found', "Did you mean 'part'?"],
];

const failureOf = (source, partials = { part: '', frame: '<main>{{> @partial-block}}</main>' }) =>
  thrownBy(() => engineWith(partials).compile(source, { srcName: 'page.hbs' })({ odd: Object.create(null) }));

describe('Handlebars: errors', () => {
  for (const [source, [code, message]] of Object.entries(MISTAKES)) {
    it(`explains ${JSON.stringify(source)}`, () => {
      const error = failureOf(`\ufeffa\r\n\r\n${source}`);
      expect(error.message).to.include(message);
      expect(error).to.include({ code, templateName: 'page.hbs', line: 3 });
    });
  }

  for (const [before, source, code, message] of INNER_MISTAKES) {
    it(`explains ${JSON.stringify(before + source)}`, () => {
      const error = failureOf(`\ufeff${before}${source}`);
      expect(error.message).to.include(message);
      expect(error).to.include({ code, line: 1, column: before.length + 1 });
    });
  }

  it('names a partial, not the template that uses it', () => {
    for (const part of ['\n {{show}}', '\n {{shwo 1}}']) {
      expect(failureOf('{{> part}}', { part })).to.include({ templateName: 'part', line: 2, column: 2 });
    }
  });

  it('suggests nothing for a name alone, which may be data', () => {
    expect(engineWith().compile('{{shwo}}{{#wrpa}}a{{/wrpa}}.')({})).to.equal('.');
  });

  it("leaves a missing helper to a user's helperMissing", () => {
    const handlebars = Handlebars.create();
    handlebars.registerHelper('helperMissing', (value, { name }) => `${name}?`);
    install(handlebars, TAGS);
    expect(handlebars.compile('{{shwo 1}}')({})).to.equal('shwo?');
  });

  it('limits how deep blocks nest', () => {
    const nested = (depth) => `${'{{#pass}}'.repeat(depth)}x${'{{/pass}}'.repeat(depth)}`;
    expect(engineWith().compile(nested(200))({})).to.equal('x');
    expect(failureOf(nested(5000))).to.include({ code: 'limit-exceeded' });
  });

  it('limits how deep subexpressions nest', () => {
    const nested = (depth) => `{{same ${'(same '.repeat(depth)}1${')'.repeat(depth)}}}`;
    expect(engineWith().compile(nested(199))({})).to.equal('1');
    expect(failureOf(nested(5000))).to.include({ code: 'limit-exceeded' });
  });

  it('raises a mistake in precompile at once', () => {
    expect(thrownBy(() => engineWith().precompile('{{show}}'))).to.include({ code: 'missing-argument' });
  });

  for (const source of [
    '{{#if x}}',
    '{{#if x}}{{/each}}',
    '{{a b',
    '{{!-- a',
    '{{{{a}}}}{{{{a}}}}b',
    '{{else}}',
    '{{nope 1}}',
    '{{> nope}}',
  ]) {
    it(`leaves ${JSON.stringify(source)} to Handlebars`, () => {
      const { message } = thrownBy(() => Handlebars.create().compile(`show ${source}`)({}));
      expect(failureOf(`show ${source}`).message).to.equal(message);
    });
  }

  it("lets a helper's error pass through a tag", () => {
    expect(failureOf('{{#wrap}}{{nope 1}}{{/wrap}}')).not.to.be.instanceOf(TemplateError);
  });

  it('is right after a failure', () => {
    const template = engineWith().compile(
      '{{u}}{{whose}}{{#group "g"}}{{#given u=1}}{{#each xs}}{{boom}}{{/each}}{{/given}}{{/group}}',
    );
    expect(() => template({ xs: [1] })).to.throw('Out of order');
    expect(template({})).to.equal('nobody');
  });
});

import { expect } from 'chai';
import fc from 'fast-check';
import { findTemplateError } from 'easytag/adapter';
import { checkTemplate } from '../../lib/tools/check/check-template.js';
import { ALL_HOST_NAMES, HOST_NAMES, loadHost } from '../../lib/tools/load-host.js';
import { openProject, plainSetup } from '../../lib/tools/project/project.js';
import { inTemporaryFolder, write } from '../node/temporary-folder.js';

const TAGS = `
import { EasyTag } from 'easytag';
export class Panel extends EasyTag {
  static tagName = 'panel';
  static endTag = true;
  static intermediateTags = [{ name: 'footer', max: 1 }];
  panel(context, nodelist, title, level = 2) {}
  footer(context, nodelist) {}
}
export class Steps extends EasyTag {
  static tagName = 'steps';
  static endTag = true;
  static intermediateTags = [{ name: 'action', min: 1 }];
  steps(context, nodelist) {}
  action(context, nodelist) {}
}
export class Listing extends EasyTag {
  static tagName = 'listing';
  static endTag = { raw: true };
  listing(context, nodelist) {}
}
export class Link extends EasyTag {
  static tagName = 'anchor';
  anchor(context, nodelist, url, label) {}
}`;

async function checkerFor(engine: string) {
  write({ 'tags.mjs': TAGS });
  const project = await openProject({ engine, tags: ['tags.mjs'] });
  return async (text: string) =>
    (await checkTemplate(project, { path: 'page', name: 'page', directories: ['.'] }, text)).errors;
}

/** `¶` is a line break. Each error is given as its line and its code. */
async function errorsOf(engine: string, text: string) {
  const errors = await (await checkerFor(engine))(text.replaceAll('¶', '\n'));
  return errors.map(({ line, code }) => `${line} ${code}`).join(', ');
}

describe('check finds every error', () => {
  inTemporaryFolder();

  const onPercentHosts = {
    '{% anchor %}': '1 missing-argument, 1 missing-argument',
    '{% anchor ulr=1 lable=2 %}': '1 unknown-argument, 1 unknown-argument',
    '{% anchor 1 2 3 4 5 %}': '1 surplus-argument',
    '{% anchor url=1 2 3 %}': '1 positional-after-keyword',
    '{% panel %}¶{% footer 1 %}¶{% footer %}{% endpanel %}':
      '1 missing-argument, 2 surplus-argument, 3 too-many-sections',
    '{% pannel 1 %}¶{% footer %}{% endpannel %}¶{% anchor 1 %}': '1 unknown-tag, 3 missing-argument',
    '{% pannel 1 %}¶{% footer %}{% endpanel %}¶{% anchor 1 %}': '1 unknown-tag, 3 missing-argument',
    '{% panel 1 %}¶{% endpanle %}¶{% anchor 1 %}': '2 unknown-tag, 3 missing-argument',
    '{% steps %}¶{% acton %}{% endsteps %}¶{% steps %}{% endsteps %}': '2 unknown-tag, 3 missing-section',
    '{% steps %}{% action %}¶{% panel 1 %}¶{% endsteps %}¶{% footer %}': '2 unclosed-block, 4 stray-section',
    '{% steps %}{% action %}¶{% panel 1 %}{% endsteps %}{% endpanel %}': '2 unclosed-block',
    '{% if a %}¶{% panel 1 %}¶{% endif %}¶{% anchor 1 %}': '2 unclosed-block, 4 missing-argument',
    '{% panel 1 %}{% if a %}{% endpanel %}¶{% anchor 1 %}': '1 unclosed-block, 2 missing-argument',
    '{% panel 1 %}{% steps %}{% action %}¶{% footer %}{% endpanel %}': '2 misplaced-section',
    '{% panel “a” %}¶{% footer %}{% endpanel %}¶{% anchor 1 %}': '1 curly-quote, 3 missing-argument',
    '{% anchor 1 %}¶{% listing %}¶{% anchor %}': '1 missing-argument, 2 unclosed-block',
  };
  for (const engine of ['builtin', 'nunjucks', 'liquid', 'twig']) {
    for (const [text, expected] of Object.entries(onPercentHosts)) {
      it(`in ${text} on ${engine}`, async () => expect(await errorsOf(engine, text)).to.equal(expected));
    }
  }

  const withHostErrors = [
    [
      'builtin',
      '{% anchor 1 %}¶{% fro a in b %}{% empty %}{% endfor %}¶{{ a|nope }}¶{% anchor 1 %}',
      '2 unknown-tag',
    ],
    ['nunjucks', '{% anchor 1 %}¶{{ a b }}¶{% if %}¶{% anchor 1 %}', '2 host-error'],
    ['liquid', '{% anchor 1 %}¶{% nope %}¶{% endnope %}{% if a %}¶{% anchor 1 %}', '2 host-error'],
    ['twig', '{% anchor 1 %}¶{% nope a %}¶{% endnope %}¶{% anchor 1 %}', '2 host-error'],
    ['handlebars', '{{anchor 1}}¶{{#if a}}{{/each}}¶{{a b=}}¶{{anchor 1}}', undefined],
    ['vento', '{{ anchor 1 }}¶{{ for }}¶{{ /for }}¶{{ anchor 1 }}', undefined],
    ['edge', '@anchor(1)¶{{ a b }}¶{{ c d }}¶@anchor(1)', '2 host-error'],
  ];
  for (const [engine, text, hosts] of withHostErrors) {
    it(`on both sides of the host's first on ${engine}`, async () => {
      const errors = (await errorsOf(engine, text)).split(', ');
      expect(errors).to.include.members(['1 missing-argument', '4 missing-argument', hosts ?? []].flat());
      expect(errors).to.have.length(3);
    });
  }

  for (const engine of HOST_NAMES) {
    it(`once, in any sequence of right and wrong uses on ${engine}`, async () => {
      const { profile, syntax } = await loadHost(engine);
      const tag = (role, name, ...positional) => profile.spell({ role, name, positional });
      const block = (name, args, body) => `${tag('open', name, ...args)}\n${body}\n${tag('close', name)}`;
      const uses = [
        [tag('inline', 'anchor', '1', '2')],
        [syntax.when('a', block('panel', ['1'], tag('section', 'footer')))],
        [tag('inline', 'anchor', '1'), 'missing-argument'],
        [tag('inline', 'anchor', '“a”', '2'), 'curly-quote'],
        [block('panel', ['“a”'], tag('section', 'footer')), 'curly-quote'],
        [
          block('panel', ['1', '2', '3'], tag('inline', 'anchor', '1')),
          'surplus-argument',
          'missing-argument',
        ],
        [block('steps', [], tag('section', 'acton', '1')), 'unknown-tag'],
        [block('steps', [], ''), 'missing-section'],
        [block('panel', ['1'], tag('section', 'action', '1')), 'stray-section'],
      ];
      const check = await checkerFor(engine);
      const findsEach = async (chosen: string[][]) => {
        const errors = await check(chosen.map(([text]) => text).join('\n'));
        expect(errors.map(({ code }) => code)).to.eql(chosen.flatMap(([, ...codes]) => codes));
      };
      const sequences = fc.array(fc.constantFrom(...uses), { maxLength: 6 });
      await fc.assert(fc.asyncProperty(sequences, findsEach), { seed: 18, numRuns: 20 });
    });
  }

  for (const engine of ALL_HOST_NAMES) {
    it(`in just the half-typed texts that ${engine} refuses, and the one that it throws among them`, async () => {
      const check = await checkerFor(engine);
      const { host, createEngine } = await plainSetup({ engine, tags: ['tags.mjs'] });
      const tag = (role, name, ...positional) => host.profile.spell({ role, name, positional });
      const whole = fc.constantFrom(
        ...['panel', 'steps', 'listing', 'pannel'].flatMap((name) => [
          tag('open', name, '"a"'),
          tag('close', name),
        ]),
        ...[tag('section', 'footer'), tag('section', 'action'), tag('inline', 'anchor', '1', 'f(2)'), '\n'],
        ...host.syntax.when('a', '§', '§').split('§'),
        host.syntax.print('a'),
      );
      const cut = fc.tuple(whole, fc.nat(20)).map(([text, length]) => text.slice(0, length));
      const texts = fc.array(fc.oneof(whole, whole, cut), { maxLength: 8 }).map((pieces) => pieces.join(' '));
      const agrees = async (source: string) => {
        const compile = async () =>
          createEngine({ load: (name) => (name === 'page' ? { source } : undefined) }).compile('page');
        const failure = await compile().then(
          () => undefined,
          (thrown) => ({ ours: findTemplateError(thrown) }),
        );
        const messages = (await check(source)).map(({ message }) => message);
        expect(messages.length > 0).to.equal(failure !== undefined);
        if (failure?.ours) expect(messages).to.include(failure.ours.reason);
      };
      await fc.assert(fc.asyncProperty(texts, agrees), { seed: 18, numRuns: 60 });
    });
  }

  it("draws a later error's code frame from the text as it is", async () => {
    const [, second] = await (await checkerFor('builtin'))('{% footer %} {% anchor 1 %}');
    expect(second.frame).to.include('{% footer %} {% anchor 1 %}');
  });

  it('says when it gives up', async () => {
    const errors = await (await checkerFor('builtin'))('{% footer %}\n'.repeat(200));
    expect(errors).to.have.length(51);
    expect(errors.map(({ message }) => message).join()).to.include('Stopped after 50 errors');
  });

  it("takes Edge's components for tags", async () => {
    write({ 'components/box.edge': '' });
    expect(await errorsOf('edge', '@panel(1)¶@box()¶@end¶@footer¶@end¶@box()')).to.match(/^\d host-error$/);
  });

  it("advises Edge's own spelling of a forgotten end tag", async () => {
    const [{ message }] = await (await checkerFor('edge'))('@panel(1)\ntext');
    expect(message).to.equal("'panel' is never closed. Add '@end'.");
  });
});

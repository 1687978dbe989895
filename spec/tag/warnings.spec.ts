import { expect } from 'chai';
import { Arg, describeTag, EasyTag, Library, markSafe, Tag } from 'easytag';
import { z } from 'zod';
import { collectWarnings } from '../../lib/errors/warnings.js';
import { render } from '../support/render.js';

async function warningsOf(fn, args) {
  const { warnings } = await collectWarnings(() => new Library().simpleTag(fn, { name: 'a', args }));
  return warnings.map(({ message }) => message);
}

describe('the warning about order', () => {
  it('comes once with the fix, and the tag runs as it is declared', async () => {
    @Tag('heading')
    class Heading extends EasyTag {
      @Arg('level')
      @Arg('title')
      heading(context, nodelist, title, level) {
        return `${title}:${level}`;
      }
    }
    const { result, warnings } = await collectWarnings(() => {
      describeTag(class extends Heading {});
      return render([Heading], '{% heading title="a" level=1 %}');
    });
    expect(result).to.equal('1:a');
    expect(warnings).to.deep.equal([
      {
        code: 'argument-order',
        message:
          "'heading' declares its arguments in another order than its parameters, so 'level' goes to the parameter 'title'. Declare them in the order 'title', 'level'.",
      },
    ]);
  });

  it('sees through other spellings, and past a parameter of another name', async () => {
    const [message] = await warningsOf((target, maxWidth, height) => '', ['for', 'height', 'max-width']);
    expect(message).to.include("in the order 'max-width', 'height'.");
  });

  it('is not given for other names, or for a rest argument that is declared early', async () => {
    expect(await warningsOf((text, title) => '', ['title', 'tooltip'])).to.deep.equal([]);
    const args = [
      { name: 'all', rest: true },
      { name: 'kwargs', keywords: true },
    ];
    expect(await warningsOf((kwargs, ...all) => '', args)).to.deep.equal([]);
  });
});

describe('the warning about a default', () => {
  const warningFor = async (options, fn = (value) => value) =>
    (await warningsOf(fn, [{ name: 'n', ...options }]))[0];

  it('gives the value to write', async () => {
    expect(await warningFor({ type: Number, default: '2' })).to.equal(
      `The argument 'n' of 'a' is a number, but its default is "2", which is not converted. Make the default 2, or leave it out.`,
    );
    expect(await warningFor({ type: Boolean, default: 'no' })).to.include('Make the default a boolean');
  });

  it("covers a parameter's own default, and a schema", async () => {
    expect(await warningFor({ type: String }, (n = 2) => n)).to.include('Make the default "2"');
    expect(await warningFor({ type: z.number().min(1), default: 0 })).to.include(
      'a default that its schema refuses',
    );
  });

  it("covers a field's initializer", async () => {
    @Tag('a')
    class Counted extends EasyTag {
      @Arg({ type: Number }) count = 'many';
      a() {}
    }
    const { warnings } = await collectWarnings(() => describeTag(Counted));
    expect(warnings.map(({ code }) => code)).to.deep.equal(['bad-default']);
  });

  it("is not given for a default that fits, null, markup, or a schema's output on the parameter", async () => {
    expect(await warningFor({ type: Number, default: 0 })).to.equal(undefined);
    expect(await warningFor({ type: Number, default: null })).to.equal(undefined);
    expect(await warningFor({ type: String, default: markSafe('<hr>') })).to.equal(undefined);
    expect(await warningFor({ type: z.string().transform(Number) }, (n = 1) => n)).to.equal(undefined);
  });
});

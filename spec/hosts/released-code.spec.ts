import { expect } from 'chai';
import { BODY_OUTPUT, bodyCode, callCode, Scope, startRender, type CallPlan } from 'easytag/adapter';

describe("the code generators that release 0.1 exports for a JavaScript host's adapter", () => {
  const host = Scope.host();
  const body = bodyCode('data', ['n'], `n += await data.step; ${BODY_OUTPUT} += n;`);
  const call = callCode(
    { plan: {} as CallPlan, expressions: ['n * 10'], bodies: [body] },
    { scope: 'scope', locals: ['n'], run: 'run', canWait: true, output: 'out' },
  );
  const template = new Function(
    'scope',
    'run',
    `return (async () => { let n = 1, out = ""; ${call} return [out, n]; })()`,
  );

  it('evaluates expressions, and renders a body with a scope and without', async () => {
    const [outer, inner] = [startRender(), startRender()];
    const run = async (_, frame: Scope) => {
      const scoped = host.renderBody(frame, 0, { n: 5, step: 3 }, inner);
      expect(frame.caller).to.equal(inner);
      return [
        host.evaluate(frame, 0, outer),
        await scoped,
        await host.renderBody(frame, 0, undefined, inner),
      ].join();
    };
    expect(await template(new Scope({ running: [outer] }, { step: 1 }, outer), run)).to.eql(['10,8,2', 2]);
  });
});

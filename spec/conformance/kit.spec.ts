import { expect } from 'chai';
import { conformanceTests, loadHost } from 'easytag/testing';
import { failure } from '../support/render.js';

const builtin = await loadHost('builtin');

async function failingTests(host) {
  const names: string[] = [];
  for (const { name, run } of conformanceTests(host)) await run().catch(() => names.push(name));
  return names;
}

describe('the conformance kit', () => {
  it('fails a host that ignores a setting', async () => {
    const careless = {
      ...builtin,
      create: (setup) => builtin.create({ ...setup, services: { ...setup.services, motto: '' } }),
    };
    expect(await failingTests(careless)).to.deep.equal([
      'state: gives handlers the services, and not templates (sync)',
      'state: gives handlers the services, and not templates (async)',
    ]);
  });

  it('fails a host that declares a gap and gives no error for it', async () => {
    const modest = {
      ...builtin,
      profile: { ...builtin.profile, gaps: { selfClosing: 'No.', async: 'No.' } },
    };
    expect(await failingTests(modest)).to.deep.equal(['sections: closes itself (sync)']);
  });

  it('fails a host on which installing changes a template with no tags', async () => {
    const create = (setup, plain) => ({ ...builtin.create(setup), inspect: () => (plain ? 'content' : '') });
    expect(await failingTests({ ...builtin, create })).to.have.length(2);
  });

  it('says what to install when an engine is missing', async () => {
    const error = await failure(() =>
      loadHost('twig', (name) => Promise.reject(new Error(`Cannot find package '${name}'`))),
    );
    expect(error.message).to.include('npm install twig');
  });
});

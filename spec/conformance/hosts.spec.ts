import { expect } from 'chai';
import { conformanceTests, loadHost } from 'easytag/testing';
import { showsEnd } from '../../lib/testing/conformance.js';
import { HOST_NAMES } from '../../lib/tools/load-host.js';

for (const hostName of HOST_NAMES) {
  const host = await loadHost(hostName);
  describe(`conformance on ${host.profile.name}`, () => {
    for (const { name, run } of conformanceTests(host)) it(name, run);

    it('shows where a render ends', async () => {
      for (const mode of (['sync', 'async'] as const).filter((mode) => !host.profile.gaps[mode])) {
        expect(await showsEnd(host, mode), mode).to.equal(true);
      }
    });

    // Generated code is not strict, so a variable that it doesn't declare would be one.
    it('assigns to no global', async () => {
      const before = Object.getOwnPropertyDescriptors(globalThis);
      for (const { run } of conformanceTests(host)) await run();
      const isAssigned = (name) =>
        !before[name] || ('value' in before[name] && before[name].value !== globalThis[name]);
      expect(Object.keys(globalThis).filter(isAssigned)).to.deep.equal([]);
    });
  });
}

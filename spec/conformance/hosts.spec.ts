import { conformanceTests, loadHost } from 'easytag/testing';
import { HOST_NAMES } from '../../lib/tools/load-host.js';

for (const hostName of HOST_NAMES) {
  const host = await loadHost(hostName);
  describe(`conformance on ${host.profile.name}`, () => {
    for (const { name, run } of conformanceTests(host)) it(name, run);
  });
}

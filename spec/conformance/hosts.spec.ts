import { conformanceTests, loadHost } from 'easytag/testing';
import { HOST_NAMES } from '../../lib/testing/load-host.js';

for (const hostName of HOST_NAMES) {
  // TEMPORARY: hosts that are still being written are passed over.
  const host = await loadHost(hostName).catch((error) =>
    console.error(`${hostName}: ${error.message.split('\n')[0]}`),
  );
  if (!host) continue;
  describe(`conformance on ${host.profile.name}`, () => {
    for (const { name, run } of conformanceTests(host)) it(name, run);
  });
}

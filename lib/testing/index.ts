export { conformanceTests, type ConformanceTest } from './conformance.js';
export { loadHost, type HostName } from '../tools/load-host.js';
export { renderOnHosts, type Sample } from './render-on-hosts.js';
export type { EngineSetup, HostSyntax, TestEngine, TestHost } from '../contract/driver.js';

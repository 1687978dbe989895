import type { TestHost } from './test-host.js';

export const HOST_NAMES = ['builtin', 'nunjucks', 'liquid', 'handlebars', 'twig', 'vento', 'edge'] as const;
export type HostName = (typeof HOST_NAMES)[number];

// Each engine is an optional peer, so nothing of it is loaded until it is asked for.
const LOADERS: Record<HostName, () => Promise<TestHost>> = {
  builtin: async () => (await import('./hosts/builtin.js')).builtinHost(),
  nunjucks: async () => (await import('./hosts/nunjucks.js')).nunjucksHost(await loadEngine('nunjucks')),
  liquid: async () => (await import('./hosts/liquid.js')).liquidHost(await loadEngine('liquidjs')),
  handlebars: async () =>
    (await import('./hosts/handlebars.js')).handlebarsHost(await loadEngine('handlebars')),
  twig: async () => (await import('./hosts/twig.js')).twigHost(await loadEngine('twig')),
  vento: async () => (await import('./hosts/vento.js')).ventoHost(await loadEngine('ventojs')),
  edge: async () => (await import('./hosts/edge.js')).edgeHost(await loadEngine('edge.js')),
};

/** One of the shipped hosts, on the engine that is installed beside this package. */
export async function loadHost(name: HostName): Promise<TestHost> {
  if (!Object.hasOwn(LOADERS, name))
    throw new Error(`There is no host '${name}'. Use ${HOST_NAMES.join(', ')}.`);
  return LOADERS[name]();
}

/** The engine's module, with a CommonJS package's exports laid over its namespace. */
async function loadEngine<Module>(packageName: string): Promise<Module> {
  try {
    const namespace = await import(packageName);
    return { ...namespace, ...namespace.default };
  } catch (cause) {
    const isMissing = cause instanceof Error && cause.message.includes(`package '${packageName}'`);
    if (!isMissing) throw cause;
    throw new Error(`This host needs the package ${packageName}. Run: npm install ${packageName}`, { cause });
  }
}

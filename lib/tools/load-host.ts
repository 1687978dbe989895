import type { TestHost } from '../contract/driver.js';

/** The template engines. */
export const HOST_NAMES = ['builtin', 'nunjucks', 'liquid', 'handlebars', 'twig', 'vento', 'edge'] as const;
export type HostName = (typeof HOST_NAMES)[number];
export const ALL_HOST_NAMES = [...HOST_NAMES, 'markdown'] as const;
export type AnyHostName = HostName | 'markdown';

type Import = (packageName: string) => Promise<object>;
type Load = <Module>(packageName: string) => Promise<Module>;

// Each engine is an optional peer, so nothing of it is loaded until it is asked for.
const LOADERS: Record<AnyHostName, (load: Load) => Promise<TestHost>> = {
  builtin: async () => (await import('../engine/driver.js')).builtinHost(),
  nunjucks: async (load) =>
    (await import('../hosts/nunjucks/driver.js')).nunjucksHost(await load('nunjucks')),
  liquid: async (load) => (await import('../hosts/liquid/driver.js')).liquidHost(await load('liquidjs')),
  handlebars: async (load) =>
    (await import('../hosts/handlebars/driver.js')).handlebarsHost(await load('handlebars')),
  twig: async (load) => (await import('../hosts/twig/driver.js')).twigHost(await load('twig')),
  vento: async (load) => (await import('../hosts/vento/driver.js')).ventoHost(await load('ventojs')),
  edge: async (load) => (await import('../hosts/edge/driver.js')).edgeHost(await load('edge.js')),
  markdown: async (load) =>
    (await import('../hosts/markdown-it/driver.js')).markdownHost(
      await load('markdown-it'),
      await import('../engine/index.js'),
    ),
};

/** One of the shipped hosts, on the engine that is installed beside this package or that `importEngine` gives. */
export async function loadHost(
  name: AnyHostName,
  importEngine: Import = (engine) => import(engine),
): Promise<TestHost> {
  if (!Object.hasOwn(LOADERS, name)) {
    throw new Error(`There is no host '${name}'. Use ${ALL_HOST_NAMES.join(', ')}.`);
  }
  return LOADERS[name]((packageName) => loadEngine(packageName, importEngine));
}

/** The engine's module, with a CommonJS package's exports laid over its namespace. */
async function loadEngine<Module>(packageName: string, importEngine: Import): Promise<Module> {
  try {
    const namespace: { default?: object } = await importEngine(packageName);
    return { ...namespace, ...namespace.default } as Module;
  } catch (cause) {
    const isMissing = cause instanceof Error && cause.message.includes(`package '${packageName}'`);
    if (!isMissing) throw cause;
    throw new Error(`This host needs the package ${packageName}. Run: npm install ${packageName}`, { cause });
  }
}

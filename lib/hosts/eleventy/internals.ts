// Eleventy as the plugin sees it. Members marked "private" are not in Eleventy's documented API.
// Checked against Eleventy 3.0.0 to 3.1.8, and 4.0.0-alpha.10.

type Shortcodes = Partial<Record<(typeof SHORTCODE_KINDS)[number], object>>;

const SHORTCODE_KINDS = [
  'tags',
  'shortcodes',
  'pairedShortcodes',
  'asyncShortcodes',
  'asyncPairedShortcodes',
] as const;

export interface Config {
  /** Private. */
  readonly liquid?: Shortcodes;
  readonly nunjucks?: Shortcodes;
  amendLibrary(language: string, amend: (library: never) => void): void;
  on(event: string, listener: (extensionMap: ExtensionMap) => void): void;
}

/** Private. */
interface ExtensionMap {
  readonly engineManager: { getEngine(...args: unknown[]): Promise<TemplateEngine> };
}

export type Render = (data: object) => Promise<string>;

/** Private. Eleventy's wrapper of a template language. */
export interface TemplateEngine {
  readonly liquidLib?: { options: Record<`${'tag' | 'output'}Delimiter${'Left' | 'Right'}`, string> };
  readonly njkEnv?: { opts: { tags?: Record<string, string> } };
  compile(source: string, path: string | undefined, ...rest: unknown[]): Promise<Render>;
  /** The data that a template string of `eleventyComputed` reads. */
  parseForSymbols(source: string): string[];
}

export interface Delimiters {
  readonly tag: readonly [string, string];
  readonly output: readonly [string, string];
}

/** Calls `amend` once for each wrapper of Liquid or Nunjucks. Eleventy makes new ones for each build. */
export function amendEngines(
  config: Config,
  amend: (engine: TemplateEngine, delimiters: Delimiters) => void,
): void {
  const seen = new WeakSet<object>();
  config.on('eleventy.extensionmap', ({ engineManager }) => {
    const { getEngine } = engineManager;
    engineManager.getEngine = async function (...args) {
      const engine = await getEngine.apply(this, args);
      const delimiters = seen.has(engine) ? undefined : delimitersOf(engine);
      seen.add(engine);
      if (delimiters) amend(engine, delimiters);
      return engine;
    };
  });
}

export function hasShortcode(config: Config, language: 'liquid' | 'nunjucks', name: string): boolean {
  return SHORTCODE_KINDS.some((kind) => Object.hasOwn(config[language]?.[kind] ?? {}, name));
}

function delimitersOf({ liquidLib, njkEnv }: TemplateEngine): Delimiters | undefined {
  if (liquidLib) {
    const { tagDelimiterLeft, tagDelimiterRight, outputDelimiterLeft, outputDelimiterRight } =
      liquidLib.options;
    return {
      tag: [tagDelimiterLeft, tagDelimiterRight],
      output: [outputDelimiterLeft, outputDelimiterRight],
    };
  }
  if (!njkEnv) return undefined;
  const {
    blockStart = '{%',
    blockEnd = '%}',
    variableStart = '{{',
    variableEnd = '}}',
  } = njkEnv.opts.tags ?? {};
  return { tag: [blockStart, blockEnd], output: [variableStart, variableEnd] };
}

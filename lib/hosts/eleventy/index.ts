import { collect } from '../../adapter.js';
import { TagDefinitionError, type Installable, type InstallOptions } from '../../index.js';
import { install as installOnLiquid } from '../liquid/index.js';
import { install as installOnNunjucks } from '../nunjucks/index.js';
import { findDependencies } from './computed-data.js';
import { correctErrorLines } from './error-lines.js';
import { amendEngines, hasShortcode, type Config } from './internals.js';

/** What Eleventy gives to a plugin. */
interface EleventyConfig {
  amendLibrary(language: string, amend: never): unknown;
}

interface PluginOptions extends InstallOptions {
  /** Tag classes, and libraries of tags and filters. */
  tags: readonly Installable[];
}

const USAGE = 'eleventyConfig.addPlugin(easytag, { tags: [MyTag] })';
const LANGUAGES = [
  { key: 'liquid', language: 'liquid', install: installOnLiquid },
  { key: 'njk', language: 'nunjucks', install: installOnNunjucks },
] as const;

/** Gives tags to Eleventy's Liquid, Nunjucks and Markdown templates: `addPlugin(easytag, { tags })`. */
export default function easytag(eleventyConfig: EleventyConfig, options: PluginOptions): void {
  if (typeof eleventyConfig?.amendLibrary !== 'function' || !Array.isArray(options?.tags)) {
    throw new TagDefinitionError(`The plugin needs Eleventy 3 and an array of tags: ${USAGE}.`, 'bad-option');
  }
  const config = eleventyConfig as Config;
  const { tags: entries, ...settings } = options;
  const { tags } = collect(entries);

  for (const { key, language, install } of LANGUAGES) {
    // Eleventy calls this when the first template in that language needs it, for a user's own instance too.
    config.amendLibrary(key, (library) => {
      // Liquid would run the shortcode, and Nunjucks the tag.
      const taken = [...tags.keys()].find((name) => hasShortcode(config, language, name));
      if (taken) {
        throw new TagDefinitionError(
          `'${taken}' is both a tag and a shortcode. Rename or remove one.`,
          'bad-name',
        );
      }
      install(library, entries, settings);
    });
  }
  amendEngines(config, (engine, delimiters) => {
    findDependencies(engine, delimiters, tags);
    correctErrorLines(engine);
  });
}

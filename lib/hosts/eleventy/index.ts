import { AROUND_LINK, checkRequestOptions, collect, INSTALL_OPTIONS } from '../../contract/internal.js';
import { warnOfUnknownOptions } from '../../contract/define-host.js';
import { TagDefinitionError, type Installable, type InstallOptions } from '../../index.js';
import { install as installOnLiquid } from '../liquid/index.js';
import { install as installOnNunjucks } from '../nunjucks/index.js';
import { hasShortcode, type Config } from './internals.js';
import { bridgeTag } from './languages.js';
import { EleventySite } from './site.js';

/** What Eleventy gives to a plugin. */
interface EleventyConfig {
  amendLibrary(language: string, amend: never): unknown;
}

interface PluginOptions extends InstallOptions {
  /** Tag classes, and libraries of tags and filters. */
  tags: readonly Installable[];
  /** In a Markdown page a tag's body is rendered as Markdown, and Markdown doesn't read the tag's output again. */
  markdown?: boolean;
  /** The loads of a template's components wait together. */
  parallel?: boolean;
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
  warnOfUnknownOptions(options, ['tags', ...INSTALL_OPTIONS, 'markdown', 'parallel'], 'The Eleventy plugin');
  checkRequestOptions(options);
  const { autoescape, services, servicesFor, markdown = false, parallel = false } = options;
  // Eleventy's shortcodes read these two, and its bundles drop what they are given with no page.
  const shared = ['page', 'eleventy', ...(options.shared ?? [])];
  const { tags } = collect(options.tags);
  const needsBridge = [...tags.values()].some(
    (tag) => typeof tag === 'object' && tag.component && tag.template,
  );
  const entries = needsBridge ? [...options.tags, bridgeTag()] : options.tags;

  const config = eleventyConfig as Config;
  const site = EleventySite.of(config);
  site.pages.parallel ||= parallel;
  for (const [name, tag] of tags) if (typeof tag === 'object') site.tags.set(name, tag);

  for (const { key, language, install } of LANGUAGES) {
    const settings = {
      autoescape,
      services,
      servicesFor,
      shared,
      [AROUND_LINK]: site.aroundLink(key, markdown),
    };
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
      site.libraries.add(library);
    });
  }
}

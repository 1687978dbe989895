import {
  AROUND_LINK,
  checkOptions,
  checkRequestOptions,
  collect,
  definitionsIn,
  INSTALL_OPTIONS,
} from '../../contract/internal.js';
import { TagDefinitionError, type Installable, type InstallOptions } from '../../index.js';
import { install as installOnLiquid } from '../liquid/index.js';
import { install as installOnNunjucks } from '../nunjucks/index.js';
import { writeAssetFiles } from './assets.js';
import { findTooEarly } from './errors.js';
import { isTaken, type Config } from './internals.js';
import { bridgeTag } from './languages.js';
import { EleventySite } from './site.js';

/** What Eleventy gives to a plugin. */
interface EleventyConfig {
  amendLibrary(language: string, amend: never): unknown;
}

interface PluginOptions extends InstallOptions {
  /** Tag classes, and libraries of tags and filters. */
  tags: readonly Installable[];
  /** `false` is for tags that print Markdown. By default a body in a Markdown page is Markdown, and output is final. */
  markdown?: boolean;
  /** `false` leaves a `{{` that a tag prints in a Markdown page as it is. By default Vue takes it for text. */
  vue?: boolean;
  /** Eleventy's own option of `addPlugin`. */
  immediate?: boolean;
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
  checkOptions(
    options,
    ['tags', ...INSTALL_OPTIONS, 'markdown', 'vue', 'parallel', 'immediate'],
    'The Eleventy plugin',
  );
  checkRequestOptions(options);
  const { markdown, vue = true, parallel = false, onError = (error) => console.error(error) } = options;
  const config = eleventyConfig as Config;
  const site = EleventySite.of(config);
  const common: InstallOptions = {
    ...Object.fromEntries(INSTALL_OPTIONS.map((name) => [name, options[name]])),
    // Eleventy's shortcodes read these two, and its bundles drop what they are given with no page.
    shared: ['page', 'eleventy', ...(options.shared ?? [])],
    onError(error, data) {
      // This is no failure to rescue: Eleventy will render the page again.
      if (findTooEarly(error)) throw error;
      onError(site.placed(error), data);
    },
  };
  const contents = collect(options.tags);
  const { tags, filters } = contents;
  const aroundLink = site.add(definitionsIn(contents), common, { markdown, vue, parallel });
  if (options.assetUrl !== undefined) writeAssetFiles(config, options.tags, options.assetUrl);

  for (const { key, language, install } of LANGUAGES) {
    // Eleventy calls this when the first template in that language needs it, for a user's own instance too.
    config.amendLibrary(key, (library) => {
      // Eleventy adds its own afterwards, and one of the two would silently never run.
      const tag = [...tags.keys()].find((name) => isTaken(config, language, 'shortcode', name));
      if (tag) throw nameTaken(`'${tag}' is both a tag and a shortcode.`);
      const filter = [...filters.keys()].find((name) => isTaken(config, language, 'filter', name));
      if (filter) throw nameTaken(`'${filter}' is both a library's filter and one that Eleventy has.`);
      install(library, [...options.tags, bridgeTag()], {
        ...common,
        [AROUND_LINK]: aroundLink(key),
      } as InstallOptions);
      site.libraries.add(library);
    });
  }
}

function nameTaken(reason: string): Error {
  return new TagDefinitionError(`${reason} Rename or remove one.`, 'bad-name');
}

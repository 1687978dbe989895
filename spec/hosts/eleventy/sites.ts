import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import Eleventy from '@11ty/eleventy';
import { expect } from 'chai';
import { findTemplateError } from 'easytag/adapter';
import easytag from 'easytag/eleventy';

/** Makes sites in folders that are removed after the suite. With no options a site has no plugin. */
export function sitesWith(options?: object) {
  const folders: string[] = [];
  after(() => folders.forEach((folder) => rmSync(folder, { recursive: true })));

  return (files: Record<string, string>, configure = (config) => {}) => {
    // Eleventy wants its input below the working directory.
    mkdirSync('spec/tmp', { recursive: true });
    const folder = mkdtempSync('spec/tmp/eleventy-');
    folders.push(folder);
    for (const [name, text] of Object.entries(files)) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), text);
    }
    const eleventy = new Eleventy(folder, join(folder, '_site'), {
      configPath: false,
      config(config) {
        config.setUseGitIgnore(false);
        if (options) config.addPlugin(easytag, options);
        configure(config);
      },
    });
    eleventy.disableLogger();
    return eleventy;
  };
}

export async function pagesOf(eleventy): Promise<Record<string, string>> {
  return Object.fromEntries((await eleventy.toJSON()).map(({ url, content }) => [url, content.trim()]));
}

export async function failureOf(eleventy) {
  const thrown = await eleventy.toJSON().then(
    () => expect.fail('The build passed.'),
    (error) => error,
  );
  return findTemplateError(thrown) ?? thrown;
}

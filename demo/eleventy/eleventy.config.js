// From the project's root: npx tsx node_modules/@11ty/eleventy/cmd.cjs --config=demo/eleventy/eleventy.config.js
import { readFile } from 'node:fs/promises';
import easytag from 'easytag/eleventy';
import { tags } from '../tags/index.js';

export default function (eleventyConfig) {
  eleventyConfig.addPlugin(easytag, {
    tags,
    services: {
      features: new Set(['swap-day']),
      // The site builds with no network, so `{% fetch %}` reads from this folder.
      fetch: async (url) => new Response(await readFile(new URL(`.${url}`, import.meta.url))),
    },
  });
  eleventyConfig.addPassthroughCopy({ 'demo/tags/tags.css': 'tags.css' });
}

export const config = { dir: { input: 'demo/eleventy/site', output: 'demo/out/eleventy' } };

import { findTemplateError } from 'easytag/adapter';
import { componentsFrom, Engine } from 'easytag/engine';
import { renderOnHosts } from 'easytag/testing';
import { failure } from '../support/render.js';

/** Renders a page of the built-in engine with these files. */
export function render(files, page, data = {}, options = {}) {
  return new Engine({ builtins: [componentsFrom(files, options)] }).renderString(page, data);
}

export async function renderOn(host, tags, template, data = {}, options = {}) {
  return (await renderOnHosts([host], { tags, template, data, ...options }))[host];
}

/** Our error, however the host has wrapped it. */
export async function errorOf(job) {
  return findTemplateError(await failure(job));
}

// The engine that the Liquid specs share.
import { expect } from 'chai';
import type { Installable } from 'easytag';
import { findTemplateError } from 'easytag/adapter';
import { install } from 'easytag/liquid';
import { Liquid, type LiquidOptions } from 'liquidjs';
import { failure } from '../../support/render.js';
import { TAGS } from '../tags.js';

export function engineWith(options: LiquidOptions = {}, more: Installable[] = []): Liquid {
  const liquid = new Liquid(options);
  install(liquid, [...TAGS, ...more]);
  return liquid;
}

/** Checks a template's result in a sync and in an async render. */
export async function expectOutput(liquid: Liquid, source: string, data: object, result: string) {
  expect(liquid.parseAndRenderSync(source, { ...data })).to.equal(result);
  expect(await liquid.parseAndRender(source, { ...data })).to.equal(result);
}

export async function templateErrorOf(action: () => unknown) {
  const thrown = await failure(action);
  return findTemplateError(thrown) ?? expect.fail(`Not an error of ours: ${thrown.message}`);
}

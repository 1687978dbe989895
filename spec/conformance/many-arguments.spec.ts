import { expect } from 'chai';
import { Library } from 'easytag';
import { findTemplateError } from 'easytag/adapter';
import { renderOnHosts } from 'easytag/testing';
import { HOST_NAMES } from '../../lib/tools/load-host.js';
import { failure } from '../support/render.js';

const tags = [new Library().simpleTag((...values) => values.length, { name: 'count' })];
const count = (host, length) =>
  renderOnHosts([host], { tags, template: `{% count ${'1 '.repeat(length)}%}` });

describe('the limit on arguments', () => {
  for (const host of HOST_NAMES) {
    it(`takes 10,000 and refuses one more on ${host}`, async () => {
      expect((await count(host, 10_000))[host]).to.equal('10000');
      const error = findTemplateError(await failure(() => count(host, 10_001)));
      expect(error).to.include({ name: 'TemplateSyntaxError', code: 'limit-exceeded', templateName: 'main' });
      expect(error.message).to.include("'count' is past the limit of 10000 arguments");
    });
  }
});

import { expect } from 'chai';
import { renderOnHosts } from 'easytag/testing';
import { FUNCTION_TAGS } from '../../lib/testing/cases/function-tags.js';
import { failure } from '../support/render.js';

const sample = { tags: [FUNCTION_TAGS], template: '{{ v|slowly }}', data: { v: '<' } };

describe('an async filter that is printed', () => {
  for (const host of ['builtin', 'nunjucks', 'liquid', 'twig', 'vento'] as const) {
    it(`is awaited on ${host}`, async () => {
      expect(await renderOnHosts([host], sample)).to.deep.equal({ [host]: '<i>&lt;</i>' });
    });
  }

  it('is an error on Edge, unless the template awaits it', async () => {
    expect((await failure(() => renderOnHosts(['edge'], sample))).message).to.include('await it');
  });
});

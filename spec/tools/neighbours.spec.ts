import { expect } from 'chai';
import { nearest } from '../../lib/errors/nearest.js';
import { Survey } from '../../lib/tools/project/neighbours.js';
import { openProject } from '../../lib/tools/project/project.js';
import { inTemporaryFolder, write } from '../node/temporary-folder.js';

describe('a survey of templates', () => {
  inTemporaryFolder();

  async function surveyOf(engine) {
    const project = await openProject({ engine });
    const survey = new Survey(project.search);
    return (path) =>
      survey.neighboursOf({ path, name: path, directories: ['.'] }, project.languageOf(path, ''));
  }

  it('finds what a name misspells among few of many files, wherever the slip is', async () => {
    write(
      Object.fromEntries(Array.from({ length: 500 }, (_, i) => [`shop/product-${1000 + i}-page.html`, ''])),
    );
    const neighbours = (await surveyOf('nunjucks'))('a.html');
    const slips = {
      'shop/rpoduct-1234-page.html': 'shop/product-1234-page.html',
      'shop/product-1234-pgae.html': 'shop/product-1234-page.html',
      'shpo/Product-1234-page.htm': 'shop/product-1234-page.html',
      'shop/roduct-1234-page': 'shop/product-1234-page',
    };
    for (const [name, meant] of Object.entries(slips)) {
      const names = neighbours.namesLike(name);
      expect(names).to.have.length.below(100);
      expect(nearest(name, names)).to.equal(meant);
    }
  });

  it('reads a folder, a layout and the inline partials once for all templates', async () => {
    write({ 'base.hbs': '{{#*inline "row"}}{{/inline}}' });
    const neighboursOf = await surveyOf('handlebars');
    const seenFrom = (path) => {
      const neighbours = neighboursOf(path);
      return [neighbours.namesLike('bsae'), neighbours.find('base').read(), neighbours.defineInline('row')];
    };
    const first = seenFrom('a.hbs');
    write({ 'base.hbs': '', 'later.hbs': '' });
    expect(seenFrom('b.hbs')).to.deep.equal(first);
    expect(first[2]).to.equal(true);
  });
});

// Never make these fixtures again: they stand for the templates that people have stored.
import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { environment, nunjucks, nunjucks4, renderOn } from './engine.js';

function withStored(engine, file) {
  const stored = JSON.parse(readFileSync(new URL(file, import.meta.url), 'utf8'));
  const env = environment({ engine });
  env.loaders[0].getSource = (path) => ({
    src: { type: 'code', obj: new Function(stored[path].code)() },
    path,
  });
  return (name) => renderOn(env, `{% include "${name}" %}`, { v: '<', o: { a: 1 } });
}

describe('Nunjucks: templates that release 0.1 precompiled', () => {
  const page = '&lt; [1010][2020] <i>&lt;</i>:2:wide()1(3)=tab a=1;b=3; ({{ raw }}) <i>&lt;</i>';

  it('run on version 3', async () => {
    const render = withStored(nunjucks, 'stored-0.1.json');
    expect(await render('page')).to.equal(page);
    expect(await render('callbacks')).to.equal('12A');
  });

  it('run on version 4', async () => {
    expect(await withStored(nunjucks4, 'stored-0.1-v4.json')('page')).to.equal(page);
  });
});

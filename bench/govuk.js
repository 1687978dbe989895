// The fixtures of govuk-frontend: a real design system of Nunjucks macros, with none of our tags.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import nunjucks from 'nunjucks';

const root = join(dirname(createRequire(import.meta.url).resolve('govuk-frontend/package.json')), 'dist');
const folder = join(root, 'govuk/components');

const fixtures = readdirSync(folder)
  .filter((name) => existsSync(join(folder, name, 'fixtures.json')))
  .map((name) => [name, JSON.parse(readFileSync(join(folder, name, 'fixtures.json'), 'utf8')).fixtures]);

export const FIXTURE_COUNT = fixtures.flatMap(([, samples]) => samples).length;

/** A function that renders every fixture, on an environment that `prepare` has had its turn with. */
export function govukFixtures(prepare = () => {}) {
  const environment = new nunjucks.Environment(new nunjucks.FileSystemLoader(root));
  prepare(environment);
  const calls = fixtures.flatMap(([name, samples]) => {
    const macro = `govuk-${name}`.replace(/-(.)/g, (_, letter) => letter.toUpperCase());
    const source = `{% from "govuk/components/${name}/macro.njk" import ${macro} %}{{ ${macro}(params) }}`;
    const template = nunjucks.compile(source, environment);
    return samples.map(
      ({ options }) =>
        () =>
          template.render({ params: options }),
    );
  });
  return () => calls.map((call) => call()).join('');
}

// recorded.json holds what Django 5.2.9 rendered, in German unless a case names a language. Django had the
// catalogue of that file, the routes and the languages below, `staticfiles` with STATIC_URL = '/static/', and UTC.
// Where Django printed None, nothing is expected.
import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { markSafe } from 'easytag';
import { djangoTags } from 'easytag/django';
import { Engine } from 'easytag/engine';
import { failure } from '../support/render.js';

const { catalogue, groups } = JSON.parse(
  readFileSync(new URL('recorded.json', import.meta.url), 'utf8'),
  (_, value) => (value?.$safe ? markSafe(value.$safe) : value?.$date ? new Date(value.$date) : value),
);
const ROUTES = { home: [], tea: ['name'], pack: ['name', 'size'] };

function engineIn(language = 'de') {
  const tags = djangoTags({
    language,
    languages: [
      ['en', 'Plain English'],
      ['de', 'Basket'],
    ],
    url(name, { args, kwargs }) {
      const values = ROUTES[name]?.map((key, index) => args[index] ?? kwargs[key]);
      if (!values || values.includes(undefined)) return undefined;
      return name === 'home' ? '/' : `/tea/${values.join('/')}/`;
    },
    translate(message, { context, count, language }) {
      const entry = language === 'de' ? catalogue[context ? `${context}\x04${message}` : message] : undefined;
      return count === undefined ? entry : entry?.[count === 1 ? 0 : 1];
    },
  });
  return new Engine({ ...tags, timeZone: 'UTC' });
}

/** A request is read as it is. Each other variable makes its lookup wait. */
const promised = (data) =>
  Object.fromEntries(
    Object.entries(data).map(([name, value]) => [name, name === 'request' ? value : Promise.resolve(value)]),
  );

describe('easytag/django gives what Django does', () => {
  for (const group of Object.keys(groups)) {
    describe(group, () => {
      for (const { template, context, language, output, error } of groups[group]) {
        it(`${JSON.stringify(template)} with ${JSON.stringify(context)}`, async () => {
          const compile = () => engineIn(language).fromString(`{% load static i18n l10n %}${template}`);
          for (const render of [
            () => compile().render(context),
            () => compile().renderAsync(promised(context)),
          ]) {
            if (!error) expect(await render()).to.equal(output.replace(' None ', '  '));
            else {
              const name = error === 'syntax' ? 'TemplateSyntaxError' : 'TemplateRenderError';
              expect(await failure(render)).to.include({ name, line: 1 });
            }
          }
        });
      }
    });
  }
});

import { expect } from 'chai';
import { Library, markSafe } from 'easytag';
import { djangoTags } from 'easytag/django';
import { render, renderAsync } from '../support/render.js';

const library = new Library()
  .simpleTag((value) => value, { name: 'say' })
  .simpleTag(async (value) => value, { name: 'later' })
  .simpleTag(markSafe, { name: 'code', args: ['text'] });

describe("a tag's plain text", () => {
  for (const place of [
    '<script>f(_)</script>',
    `<a onclick="go('_')">`,
    '<script>`_`</script>',
    '<style>a{b:_}</style>',
  ]) {
    it(`is printed in ${place} as a variable is`, async () => {
      const data = { x: "');${hit()}}" };
      const expected = await render([], place.replace('_', '{{ x }}'), data);
      expect(await render([library], place.replace('_', '{% say x %}'), data)).to.equal(expected);
      expect(await renderAsync([library], place.replace('_', '{% later x %}'), data)).to.equal(expected);
    });
  }

  it('is data in a script, where trusted Markup is code', async () => {
    const page =
      '<script>{% say x %};{% code x %};{% autoescape off %}{% say x %}{% endautoescape %}</script>';
    expect(await render([library], page, { x: 'f()' })).to.equal('<script>"f()";f();f()</script>');
  });

  it("keeps the bytes of Django's tags there", async () => {
    const django = djangoTags({ url: (name) => `https://shop.example/${name}/?a=1` });
    const page = `{% load static %}<script>get('{% url "cart" %}', {% widthratio 1 2 8 %}); {% templatetag openbrace %}}</script><style>a{b:url({% static "a b.png" %})}</style>`;
    expect(await render([], page, {}, django)).to.equal(
      "<script>get('https://shop.example/cart/?a=1', 4); {}</script><style>a{b:url(/static/a%20b.png)}</style>",
    );
  });
});

import { expect } from 'chai';
import { Library } from 'easytag';
import { install } from 'easytag/nunjucks';
import { environment, render } from './engine.js';

describe('Nunjucks: arguments', () => {
  const data = { n: 3, xs: [1, 2], s: 'ab', twice: (x) => x * 2 };
  const CASES = {
    '{% show n + 1 n * 2 %}': '4/6',
    '{% show n - 1, -n %}': '2/-3',
    '{% show n // 2 b=n % 2 %}': '1/1',
    '{% show s ~ "c" s | upper | replace("A", "x") %}': 'abc/xB',
    '{% unquoted "y" if n > 2 else "n" not n %}': '[y,false]',
    '{% show n not in xs n is not even %}': 'true/true',
    '{% unquoted n == 3 and s or 0 n != 3 %}': '[ab,false]',
    '{% show twice(n) xs[0] %}': '6/1',
    '{% show {a: {b: 1}}.a.b, [4, 5] | last %}': '1/5',
    '{% unquoted none true %}': '[null,true]',
    '{% show "%}" "a\\"\\n" %}': '%}/a&quot;\n',
    '{% show s | replace(r/a/g, "-") %}': '-b/-',
    '{% unquoted "a(\\"" | replace(r/[("]|%}/g, "-") r/a b/.test(s) %}': '[a--,false]',
    '{%show\r\n\tn\r\n\tb = s%}': '3/ab',
  };
  for (const [template, output] of Object.entries(CASES)) {
    it(`reads ${JSON.stringify(template)}`, () => {
      expect(render(template, data)).to.equal(output);
    });
  }

  it('takes names with hyphens and accents', () => {
    const env = environment();
    install(env, [new Library().simpleBlockTag((content) => content, { name: 'if-été' })]);
    expect(env.renderString('{% if-été-%} a{% endif-été %}{% if 1 %}b{% endif %}')).to.equal('ab');
  });

  it('keeps literals, raw bodies and template names out of the generated code', () => {
    const text = '\\"); throw 1; /* ` ${1} \u2028\u2029 </script>';
    const options = { path: `'${text}` };
    expect(environment().renderString(`{% code %}${text}{% endcode %}`, {}, options)).to.equal(`(${text})`);
    expect(render(`{% same '"); throw 1; //' %}`)).to.equal('&quot;); throw 1; //');
  });
});

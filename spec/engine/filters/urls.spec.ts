import { markSafe } from 'easytag';
import { examples } from './examples.js';

const link = (href: string, label = href) => `<a href="${href}" rel="nofollow">${label}</a>`;

describe('filters for URLs', () => {
  examples('percent-encode', [
    ['urlencode', 'a b/é?(', 'a%20b/%C3%A9%3F%28'],
    ['urlencode:""', 'a/b', 'a%2Fb'],
    ['urlencode:"=:"', 'a=b:/', 'a=b:%2F'],
    ['urlencode', '\ud800', '%EF%BF%BD'],
    ['iriencode', '/é %20?a=1', '/%C3%A9%20%20?a=1'],
  ]);

  examples('link addresses, with or without a scheme', [
    ['urlize', 'https://a.example/x', link('https://a.example/x')],
    ['urlize', 'www.a.example', link('http://www.a.example', 'www.a.example')],
    ['urlize', 'example.org/é', link('http://example.org/%C3%A9', 'example.org/é')],
    ['urlize', 'a+b@example.org', '<a href="mailto:a%2Bb@example.org">a+b@example.org</a>'],
    ['urlize', 'notes.txt a@b javascript:go()', 'notes.txt a@b javascript:go()'],
  ]);

  examples('leave punctuation outside a link, and lose none', [
    ['urlize', '(http://a.example/x).', `(${link('http://a.example/x')}).`],
    ['urlize', 'http://a.example/f_(x)!', `${link('http://a.example/f_(x)')}!`],
  ]);

  examples('escape a link and the text around it once', [
    [
      'urlize',
      '<http://a.example/?a=1&copy=2">',
      `&lt;${link('http://a.example/?a=1&amp;copy=2')}&quot;&gt;`,
    ],
    [
      'urlize',
      markSafe('<b>http://a.example/?a=1&amp;b=2</b>'),
      `<b>${link('http://a.example/?a=1&amp;b=2')}</b>`,
    ],
  ]);

  examples('shorten the label only', [
    ['urlizetrunc:9', 'http://a.example', link('http://a.example', 'http://a…')],
  ]);
});

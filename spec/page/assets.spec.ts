import { expect } from 'chai';
import { Component, Hoist, html, markSafe } from 'easytag/component';
import { render } from '../support/render.js';

const withAssets = (name, assets, base = Component) =>
  class extends base {
    static tagName = name;
    static assets = assets.map(markSafe);
    view() {
      return html`(${name})`;
    }
  };
const [A, B] = [withAssets('a', ['<a>', '<both>']), withAssets('b', ['<both>', '<b>$&'])];
const tags = [
  A,
  B,
  withAssets('sub', ['<sub>'], A),
  withAssets('long', ['<a>!']),
  withAssets('lines', ['<style>\n p {}\n</style>']),
  Hoist,
];

describe('assets', () => {
  const examples = {
    'are printed once where two components share one': ['{% a %}{% b %}{% a %}', '<a><both><b>$&(a)(b)(a)'],
    "of a subclass come after its ancestor's": ['{% sub %}', '<a><both><sub>(sub)'],
    'go to the head in the order of their names': [
      '{% hoist %}<HEAD></HEAD>{% b %}{% pause %}{% a %}{% endhoist %}',
      '<HEAD><a><both><b>$&</HEAD>(b)(a)',
    ],
    'of another render are hoisted among the others': [
      '{% hoist %}<head></head>{% a %}<sub>{% b %}{% endhoist %}',
      '<head><a><both><b>$&<sub></head>(a)(b)',
    ],
    'are told apart where one starts with another': [
      '{% hoist %}<head></head>{% long %}{% endhoist %}',
      '<head><a>!</head>(long)',
    ],
    'are found where a host has indented their lines': [
      '{% hoist %}<head></head><style>\n   p {}\n  </style><style>\n q {}\n</style>{% endhoist %}',
      '<head><style>\n p {}\n</style></head><style>\n q {}\n</style>',
    ],
    'pass over a </head> in a comment or a script': [
      '{% hoist %}<!-- </head> --><script>"</head>"</script></head>{% long %}{% endhoist %}',
      '<!-- </head> --><script>"</head>"</script><a>!</head>(long)',
    ],
    'go before the body where </head> is left out': [
      '{% hoist %}<title>t</title><body>{% long %}{% endhoist %}',
      '<title>t</title><a>!<body>(long)',
    ],
    'go after the doctype where there is no head': [
      '{% hoist %}<!doctype html><p>{% long %}{% endhoist %}',
      '<!doctype html><a>!<p>(long)',
    ],
    'go after a doctype that a comment comes before': [
      '{% hoist %}<!-- a --><!doctype html>{% long %}{% endhoist %}',
      '<!-- a --><!doctype html><a>!(long)',
    ],
    'are printed once by two hoists in one render': [
      '{% hoist %}{% long %}{% endhoist %}|{% hoist %}{% long %}{% endhoist %}',
      '<a>!(long)|(long)',
    ],
    'are not hoisted for a component that is not on the page': [
      '{% hoist %}<head></head>{% endhoist %}',
      '<head></head>',
    ],
  };
  for (const [name, [template, output]] of Object.entries(examples)) {
    it(name, async () => expect(await render(tags, template)).to.equal(output));
  }

  it("are hoisted through the built-in engine's layouts", async () => {
    const templates = { base: '{% hoist %}<head></head>{% block main %}{% endblock %}{% endhoist %}' };
    const page = '{% extends "base" %}{% block main %}{% long %}{% endblock %}';
    expect(await render(tags, page, {}, { templates })).to.equal('<head><a>!</head>(long)');
  });
});

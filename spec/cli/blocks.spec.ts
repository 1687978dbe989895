import { checkCases } from '../tools/types/project.js';

describe("check, in a child template's blocks", () => {
  const layouts = {
    'views/base.html': `<script>// {% block note %}{% endblock %}
      </script><a {% block attributes %}{% endblock %}>{% block main %}{% block inner %}{% endblock %}{% endblock %}</a>
      {% autoescape off %}{% block raw %}{% endblock %}{% endautoescape %}{{ end }}`,
    'views/middle.html':
      '{% extends "./base.html" %}{% block main %}<p>{% block inner %}{% endblock %}</p>{% endblock %}',
  };
  const branch = (value) => `{% if a %}<script>{% endif %}${value}{% if a %}</script>{% endif %}`;
  checkCases('views --templates views', layouts, {
    "finds a value that can't be made safe": {
      'views/a.html': `{% extends "base.html" %}{% block main %}${branch('«{{ b }}»')}{% endblock %}`,
      'views/b.html': `{% extends "middle.html" %}{% block inner %}${branch('«{{ b }}»')}{% endblock %}`,
    },
    'finds a block that ends in another place than it must': {
      'views/c.html': '{% extends "base.html" %}«{% block main %}»<script>{% endblock %}',
    },
    'reads each block from the place that the parent gives it': {
      'views/d.html': `{% extends "base.html" %}{% block attributes %}title="{{ b }}"{% endblock %}
        {% block raw %}${branch('{{ b }}')}{% endblock %}`,
    },
    "passes over a parent that isn't known": {
      'views/e.html': `{% extends layout %}{% block main %}${branch('{{ b }}')}{% endblock %}`,
    },
    "leaves a parent's mistakes to that parent": {
      'views/f.html': '{% extends "g.html" %}{% block main %}{% endblock %}',
      'views/g.html': '{% block main %}{% endblock %}«{% endif %}»',
    },
  });
});

import type { HostSyntax } from './driver.js';

/** What the hosts with `{% … %}` tags spell alike. */
export const PERCENT_SYNTAX: Pick<HostSyntax, 'print' | 'each' | 'when' | 'layout'> = {
  print: (expression) => `{{ ${expression} }}`,
  each: (name, list, body) => `{% for ${name} in ${list} %}${body}{% endfor %}`,
  when: (condition, body, otherwise) =>
    `{% if ${condition} %}${body}${otherwise === undefined ? '' : `{% else %}${otherwise}`}{% endif %}`,
  layout: (name, content) => ({
    page: `{% extends "${name}" %}{% block content %}${content}{% endblock %}`,
    hole: '{% block content %}{% endblock %}',
  }),
};

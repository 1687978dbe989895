import { Template } from '../engine/index.js';
import { Library } from '../index.js';
import type { DjangoOptions } from './options.js';

/** The tag `csrf_token`. It is a template, so the token may be a function or a promise, as any variable may. */
export function csrfTag({ csrfField = 'csrfmiddlewaretoken' }: DjangoOptions): Library {
  const field = new Template(
    '{% with value=token %}{% if value and value != "NOTPROVIDED" %}{% autoescape on %}' +
      '<input type="hidden" name="{{ name }}" value="{{ value }}">' +
      '{% endautoescape %}{% endif %}{% endwith %}',
    'csrf_token',
  );
  return new Library().inclusionTag(
    field,
    (context) => ({ name: csrfField, token: context.get('csrf_token') }),
    {
      name: 'csrf_token',
      description: 'A hidden field with the variable csrf_token.',
      takesContext: true,
      args: [],
    },
  );
}

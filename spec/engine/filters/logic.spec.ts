import { examples } from './examples.js';

describe('filters that choose', () => {
  examples('fall back for a false value, or for none only', [
    ['default:"<x>"', [], '<x>'],
    ['default:"x"', '0', '0'],
    ['default_if_none:"x"', null, 'x'],
    ['default_if_none:"x"', 0, '0'],
    ['{{ missing|default_if_none:"x" }}', 0, ''],
  ]);

  examples('say yes, no or maybe', [
    ['yesno', {}, 'no'],
    ['yesno', null, 'maybe'],
    ['yesno:"on,off"', null, 'off'],
    ['yesno:"<,>"', 1, '&lt;'],
    ['yesno:"one"', 5, '5'],
  ]);

  examples('pluralise by a number or a length', [
    ['pluralize', 1, ''],
    ['pluralize', 0, 's'],
    ['pluralize:"es"', new Set([1, 2]), 'es'],
    ['pluralize:"y,ies"', '1.0', 'y'],
    ['pluralize', 'many', ''],
    ['pluralize:"a,b,c"', 2, ''],
  ]);
});

// Finds the names in a piece of JavaScript. It may find too many, which costs only time: generated code
// uses each name where it stands, and so leaves it to JavaScript to say which variable is meant, if any.
// A tokenizer that takes a division for a regular expression, as after `it.new`, would find too few.

const NAME = /(?<![\p{ID_Continue}$]|(?<!\.)\.)[\p{ID_Start}_$][\p{ID_Continue}$]*/gu;
const CHANGED = /* @__PURE__ */ new RegExp(
  `${NAME.source}(?=\\s*(?:\\+\\+|--|(?:[-+*/%&|^?]{1,2}|<<|>>>?)?=(?![=>])))|(?=\\S)(?<=(?:\\+\\+|--)\\s*)${NAME.source}`,
  'gu',
);
const STRING = /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'/gs;
const KEYWORD_ARGUMENT = /(?:^|[\s,])[\w$-]+\s*=(?![=>])/g;
const NO_VARIABLES = /* @__PURE__ */ new Set(
  (
    'arguments async await break case catch class const continue debugger default delete do else enum eval ' +
    'export extends false finally for function if import in instanceof let new null of return super switch ' +
    'this throw true try typeof undefined var void while with yield'
  ).split(' '),
);

/** The names that may be variables. Those that start with `__` are the generated code's own. */
export function namesIn(code: string, pattern = NAME): string[] {
  // Only a parser could tell the quotes of a string from those in a template literal or a pattern.
  const bare = /[`/]/.test(code) ? code : code.replace(STRING, '');
  return (bare.match(pattern) ?? []).filter((name) => !NO_VARIABLES.has(name) && !name.startsWith('__'));
}

/** The names that stand beside an assignment operator, `++` or `--`. */
export function changedNames(code: string): string[] {
  return /=|\+\+|--/.test(code) ? namesIn(code, CHANGED) : [];
}

/** A tag's arguments without their keywords, which look like assignments. */
export function withoutKeywords(text: string): string {
  return text.replace(KEYWORD_ARGUMENT, ' ');
}

export function hasWord(code: string, name: string): boolean {
  return new RegExp(`(?<![\\w$])${name.replaceAll('$', '\\$')}(?![\\w$])`).test(code);
}

import type { ArgumentGrammar } from '../../compile/split-arguments.js';

/** As much of a host's syntax as it takes to find tags in text that the host would refuse. */
export interface Dialect {
  /**
   * Finds what starts next. Its groups are a tag's `sigil` and `name`, or else `output` or `comment` for their
   * opening delimiters, or `text` for what only looks like a tag.
   */
  readonly head: RegExp;
  readonly tag: Delimiters;
  readonly output?: Delimiters;
  /** What ends a comment that starts in this way. */
  commentEnd?(opener: string): string;
  /** The host's own blocks whose bodies are not parsed. */
  readonly rawBlocks: readonly string[];
  /** Whether a tag of the host's own opens a block. `undefined` if only an end tag can tell. */
  opensBlock(name: string, sigil: string, rest: string): boolean | undefined;
  /** Whether a tag is spelt as a variable is, so that an unknown name is no mistake by itself. */
  readonly bareNamesAreVariables?: boolean;
  readonly grammar: ArgumentGrammar;
}

export interface Delimiters {
  /** Finds a string to pass over, the `close`, a bracket that goes `deeper` or `out`, or the `next` tag. */
  readonly pattern: RegExp;
  /** The bracket that the closing delimiter is made of, if arguments may hold it too. */
  readonly bracket?: string;
}

const words = (list: string) => list.split(' ');

const NAME = String.raw`(?<name>[\p{L}_$](?:[.-]*[\p{L}\p{M}\p{N}_$])*)?`;
const STRING = ['"', "'", '`'].map((quote) =>
  String.raw`Q[^Q\\\n]*(?:\\.[^Q\\\n]*)*Q`.replaceAll('Q', quote),
);
/** After a string that is never closed, each of these would start another search for an end. */
const ESCAPED_QUOTE = String.raw`\\["'\x60]`;
const head = (...forms: string[]) => new RegExp(forms.join('|'), 'gmu');

function delimiters(close: string, next: string, brackets?: string): Delimiters {
  const nesting = brackets ? [`(?<deeper>\\${brackets[0]})`, `(?<out>\\${brackets[1]})`] : [];
  const pattern = new RegExp(
    [ESCAPED_QUOTE, ...STRING, `(?<close>${close})`, `(?<next>${next})`, ...nesting].join('|'),
    'g',
  );
  return { pattern, bracket: brackets?.[1] };
}

/** The words that continue a block on one host or another. */
export const HOST_SECTIONS = words('else elif elsif elseif empty when case default');
/** A name among these is no misspelling of one of our tags. */
export const HOST_WORDS = [
  ...HOST_SECTIONS,
  ...words(
    'apply assign autoescape block break call capture comment component continue cycle debugger decrement do ' +
      'each echo embed end eval export extends filter firstof for from function if import include increment inject ' +
      'layout let liquid load macro now raw render set slot spaceless stack switch unless use verbatim with',
  ),
];

const OPERATORS = {
  operatorWords: new Set(words('and or not in is if else contains')),
  prefixWords: new Set(['not']),
};
const JAVASCRIPT: ArgumentGrammar = {
  operatorWords: new Set(words('in instanceof typeof new await')),
  prefixWords: new Set(words('typeof new await')),
  arithmetic: true,
  javascript: true,
};

const PERCENT_TAG = String.raw`\{%[-~]?\s*${NAME}`;
const PERCENT_BLOCKS = words(
  'if for unless case switch capture macro filter apply embed with autoescape tablerow',
);

const builtin: Dialect = {
  head: head(PERCENT_TAG, String.raw`(?<output>\{\{)`, String.raw`(?<comment>\{#)`),
  tag: delimiters(String.raw`[-~]?%\}`, String.raw`\{%`),
  output: delimiters(String.raw`\}\}`, String.raw`\{[{%]`),
  commentEnd: () => '#}',
  rawBlocks: words('comment verbatim'),
  opensBlock: (name, _, rest) =>
    PERCENT_BLOCKS.includes(name) || (name === 'set' ? !rest.includes('=') : undefined),
  grammar: OPERATORS,
};

const nunjucks: Dialect = {
  ...builtin,
  rawBlocks: words('raw verbatim'),
  grammar: { ...OPERATORS, arithmetic: true },
};

const FENCED_CODE = String.raw`^[ \t>]*(?:(?:[-*+]|\d+[.)])[ \t]+)?(?<fence>\x60{3,}(?!.*\x60)|~{3,})[^]*?(?:^[ \t>]*\k<fence>[\x60~]*[ \t]*$|(?![^]))`;
const CODE_SPAN = String.raw`(?<!\x60)(?<ticks>\x60+)(?!\x60)(?:.|\r?\n(?![ \t]*$)){1,2000}?(?<!\x60)\k<ticks>(?!\x60)`;

export const DIALECTS = {
  builtin,
  nunjucks,
  twig: nunjucks,
  liquid: {
    ...builtin,
    head: head(PERCENT_TAG, String.raw`(?<output>\{\{)`),
    rawBlocks: words('raw comment doc'),
    grammar: { ...OPERATORS, colonKeywords: true },
  },
  markdown: {
    ...builtin,
    head: head(String.raw`(?<text>\\.|${FENCED_CODE}|${CODE_SPAN})`, PERCENT_TAG),
    rawBlocks: [],
    opensBlock: () => undefined,
  },
  handlebars: {
    head: head(
      String.raw`(?<text>\\\\|\\\{\{)`,
      String.raw`(?<comment>\{\{~?!(?:--)?)`,
      String.raw`\{\{~?\s*(?<sigil>\{\{/?|#[>*]?|[>/^{&*]|else\b)?\s*${NAME}`,
    ),
    tag: delimiters(String.raw`~?\}{2,4}`, String.raw`\{\{`),
    commentEnd: (opener) => (opener.endsWith('--') ? '--}}' : '}}'),
    rawBlocks: [],
    opensBlock: (name, sigil) => /^(#|\{\{$)/.test(sigil) || (sigil === '^' && name !== ''),
    bareNamesAreVariables: true,
    grammar: { operatorWords: new Set() },
  },
  vento: {
    head: head(String.raw`(?<comment>\{\{#)`, String.raw`\{\{-?\s*(?<sigil>[/>])?\s*${NAME}`),
    tag: delimiters(String.raw`-?\}\}`, String.raw`\{\{`, '{}'),
    commentEnd: () => '#}}',
    rawBlocks: ['echo'],
    opensBlock(name, _, rest) {
      if (['set', 'export', 'default'].includes(name)) return !/^[^(]*=|^\s*\{/.test(rest);
      if (name === 'echo') return /^\s*(\|>|$)/.test(rest);
      return ['if', 'for', 'function', 'async'].includes(name) || undefined;
    },
    bareNamesAreVariables: true,
    grammar: JAVASCRIPT,
  },
  edge: {
    head: head(
      String.raw`(?<text>@\{\{)`,
      String.raw`(?<comment>\{\{--)`,
      String.raw`(?<output>\{\{)`,
      String.raw`@(?<=^[^\S\r\n]*@)(?!@)(?<sigil>!)?${NAME}`,
    ),
    tag: delimiters(String.raw`\)`, String.raw`\n[ \t]*@`, '()'),
    output: delimiters(String.raw`\}{2,3}`, String.raw`\{\{|\n[ \t]*@`),
    commentEnd: () => '--}}',
    rawBlocks: [],
    opensBlock(name, sigil) {
      if (sigil || /^(else|elseif|assign|let|eval|include|includeIf|inject|stack|media)$/.test(name)) {
        return false;
      }
      return /^(if|unless|each|component|slot|pushTo|pushOnceTo)$/.test(name) || undefined;
    },
    grammar: JAVASCRIPT,
  },
} satisfies Record<string, Dialect>;

export type DialectName = keyof typeof DIALECTS;

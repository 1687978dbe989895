/** The things that a host may be unable to do. */
export type Feature =
  | 'sync'
  | 'async'
  | 'customEndName'
  | 'raw'
  | 'dedent'
  | 'selfClosing'
  | 'spread'
  | 'hyphenatedKeys'
  | 'multiline'
  | 'elseArguments'
  | 'inlineBlocks'
  | 'renderTemplate'
  | 'filters';

/** One tag, section or end tag, to be written in a host's syntax. */
export interface TagParts {
  /** `empty` is a block that closes itself. */
  readonly role: 'inline' | 'open' | 'section' | 'close' | 'empty';
  /** The section's name for a section, and otherwise the tag's. */
  readonly name: string;
  readonly endName?: string;
  readonly raw?: boolean;
  /** Positional arguments and words, each as it is written. */
  readonly positional?: readonly string[];
  /** Keywords and spreads, each as it is written: `level=3`, `...attrs`. */
  readonly keywords?: readonly string[];
  /** The variable after `as`. */
  readonly target?: string;
}

/** What the core, the conformance kit and the tools know about a host. */
export interface HostProfile {
  /** As people write it: `Nunjucks`. */
  readonly name: string;
  /** Writes a tag in the host's syntax, for usage lines, generated docs and the conformance kit. */
  readonly spell: (parts: TagParts) => string;
  /** The words that are literals, such as `true` and `nil`, with their values. */
  readonly constants: Readonly<Record<string, boolean | null>>;
  /** Whether a variable's name may have a hyphen, and so the name after `as`. */
  readonly hyphenatedVariables?: boolean;
  /** What closes any block, on a host that has such a tag. Messages advise it in place of the end name. */
  readonly anyEnd?: string;
  /** What the host can't do, each with the reason as a sentence. */
  readonly gaps: Readonly<Partial<Record<Feature, string>>>;
  /** How many blocks may stand inside one another before the host's compiler fills the call stack: by default 200. */
  readonly maxNesting?: number;
  /** Narrower limits, one sentence each, for the support table. */
  readonly notes?: readonly string[];
  /** Why a tag or a section can't have this name here, as a sentence, or `undefined` if it can. */
  readonly refuseName?: (name: string, role: 'tag' | 'section') => string | undefined;
}

/** The `spell` of a host that writes `{% name arguments %}`. */
export function spellWithPercent(separator: ' ' | ', '): HostProfile['spell'] {
  return ({ role, name, endName, positional = [], keywords = [], target }) => {
    if (role === 'close') return `{% ${endName ?? `end${name}`} %}`;
    const list = [...positional, ...keywords].join(separator);
    return `{% ${[name, list, target && `as ${target}`, role === 'empty' && '/'].filter(Boolean).join(' ')} %}`;
  };
}

import { TagDefinitionError } from '../errors/errors.js';
import type {
  ArgDeclaration,
  AsOptions,
  EndTagOptions,
  IntermediateDeclaration,
  TagOptions,
} from './declarations.js';
import { declarationLayers } from './metadata.js';
import { camelCase } from './names.js';

/** A class's declarations, laid over those of its ancestors. */
export interface InheritedDeclarations {
  /** The class's name for the tag and then its ancestors', each with the handler that it asked for. */
  names: { name: string | undefined; handler: string | undefined }[];
  options: TagOptions;
  end: EndTagOptions | undefined;
  sections: Map<string, IntermediateDeclaration>;
  args: Map<string, readonly (string | ArgDeclaration)[]>;
  as: AsOptions | undefined;
}

export function inheritDeclarations(tagClass: object): InheritedDeclarations {
  const all: InheritedDeclarations = {
    names: [],
    options: {},
    end: undefined,
    sections: new Map(),
    args: new Map(),
    as: undefined,
  };
  for (const { tagName, tagOptions, endTag, intermediateTags, args, as } of declarationLayers(tagClass)) {
    if (tagName !== undefined || tagOptions?.handler !== undefined) {
      all.names.unshift({ name: tagName, handler: tagOptions?.handler });
    }
    Object.assign(all.options, tagOptions);
    if (endTag !== undefined) all.end = typeof endTag === 'string' ? { name: endTag } : asOptions(endTag);
    if (as !== undefined) all.as = asOptions(as);
    for (const section of intermediateTags ?? []) {
      const declaration = typeof section === 'string' ? { name: section } : section;
      all.sections.set(declaration.name, declaration);
    }
    for (const [handler, declared] of Object.entries(args ?? {})) {
      all.args.set(handler, declared);
      for (const section of all.sections.values()) {
        if (!section.args || !isHandledBy(section, handler)) continue;
        if (intermediateTags?.includes(section)) {
          throw new TagDefinitionError(
            `The section '${section.name}' declares its arguments twice. Keep its own 'args'.`,
            'bad-arguments',
          );
        }
        // What a subclass declares for the handler replaces what the section had.
        all.sections.set(section.name, { ...section, args: undefined });
      }
    }
  }
  return all;
}

function isHandledBy({ name, handler }: IntermediateDeclaration, method: string): boolean {
  return handler === undefined ? method === name || method === camelCase(name) : method === handler;
}

function asOptions<T extends object>(value: boolean | T): Partial<T> | undefined {
  return value === true ? {} : value || undefined;
}

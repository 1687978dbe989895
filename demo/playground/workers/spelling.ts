// Carries a template from one engine to another, or tells the user how to.
import type { TagDefinition, TagParts } from 'easytag/adapter';
import type { TestHost } from 'easytag/testing';
import { usageOf } from '../../../lib/compile/usage.js';
import { didYouMean } from '../../../lib/errors/nearest.js';
import { translate } from '../../../lib/tools/translate.js';
import type { Job, Problem } from '../messages.js';
import { positionOf } from '../places.js';

/** A name, a path or a literal, which every engine reads alike. */
const PLAIN_VALUE = /^([\w-]+=)?(?!(for)?loop\.)([a-z_]\w*(\.[a-z_]\w*)*|-?[\d.]+|"[^"\\]*"|'[^'\\]*')$/i;

/** What only one kind of engine writes: `{% if`, `{{#if`, `{{ /if` and `@if(`. */
const MARKS = [/\{%-? *\w+/, /\{\{(~?#|\{\{)\w+/, /\{\{-? +\/\w+/, /(?<=^[ \t]*)@!?\w+\(/m];

/** Respells `{% … %}` tags, loops and conditions of plain values. Anything more could change its meaning. */
export function respell(template: string, host: TestHost, tags: TagDefinition[]): string | undefined {
  const { syntax, profile } = host;
  const names = tags.flatMap(({ name, sections }) => [name, ...sections.keys()]);
  let isPlain = !template.includes('{#');
  const plain = (value: string) => {
    isPlain &&= PLAIN_VALUE.test(value.trim());
    return value;
  };
  const spell = (parts: TagParts) => {
    isPlain &&= names.includes(parts.name);
    [...(parts.positional ?? []), ...(parts.keywords ?? [])].forEach(plain);
    return profile.spell(parts);
  };
  const watched: TestHost = {
    ...host,
    profile: { ...profile, spell },
    syntax: {
      ...syntax,
      print: (value) => syntax.print(plain(value)),
      each: (name, list, body) => syntax.each(plain(name), plain(list), body),
      when: (condition, body, otherwise) => syntax.when(plain(condition), body, otherwise),
      filter: (value, name) => plain(`${value}|${name}`),
    },
  };
  try {
    const { source } = translate(template, watched, tags);
    // Edge's spelling brings line breaks of its own, which a tag alone on its line doesn't need.
    return isPlain ? source.replace(/^(@.*\n)\n/gm, '$1').replace(/^([ \t]*)\n(?=@)/gm, '$1') : undefined;
  } catch {
    // A template with a mistake is left as it is, for the engine to report.
    return undefined;
  }
}

/** If the template has another engine's tags and none of this one's, says how this one spells them. */
export function spellingNote(template: string, host: TestHost, tags: TagDefinition[]): Problem | undefined {
  const { syntax, profile } = host;
  const block = { name: 'tag', endName: 'endtag' };
  const sample = profile.spell({ ...block, role: 'open' }) + profile.spell({ ...block, role: 'close' });
  if (MARKS.some((mark) => mark.test(sample) && mark.test(template))) return undefined;

  const used = tags.filter(({ name }) => template.includes(name));
  // Handlebars and Vento write a tag with no body like a variable, but for its arguments.
  const inline = [...template.matchAll(/\{\{ *([\w-]+) +["'\w]/g)].find(
    ([, name]) => !sample.startsWith('{{') && used.some((tag) => tag.name === name),
  );
  const foreign = MARKS.map((mark) => mark.exec(template)).find(Boolean) ?? inline;
  if (!foreign) return undefined;

  const controls: string[] = [];
  // Markdown has no loops or conditions to show.
  if (!host.printsUnknownTags) {
    if (/\b(for|each)\b/.test(template)) controls.push(syntax.each('item', 'list', ' … '));
    if (/\bif\b/.test(template)) controls.push(syntax.when('value', ' … ', ' … '));
  }
  const lines = [...used.map((tag) => usageOf(tag, profile)), ...controls];
  const message = `This is another engine's spelling.${lines.length > 0 ? ` On ${profile.name}, write:` : ''}`;
  return { ...noteOn(foreign, message), usage: lines.map((line) => line.trim()).join('\n') };
}

/** Markdown prints what it doesn't know as text, so a slip would otherwise pass for a good render. */
export function markdownNote({ template, respell }: Job, tags: TagDefinition[]): Problem | undefined {
  const names = tags.flatMap(({ name, sections, end }) => [name, ...sections.keys(), end?.name ?? name]);
  // The first two alternatives pass over code, where anything may stand.
  for (const found of template.matchAll(/^```[^]*?^```|`[^`\n]*`|\{\{|\{% *([\w-]+)/gm)) {
    const [text, name] = found;
    if (text.startsWith('`') || (name && names.includes(name))) continue;
    const hint = name && didYouMean(name, names);
    if (hint) return noteOn(found, `'${name}' names no tag, so it stays text.${hint}`);
    if (respell) {
      return noteOn(found, 'Markdown has no loops, conditions or {{ variables }}, so this stays text.');
    }
  }
}

function noteOn({ 0: text, index, input }: RegExpExecArray, message: string): Problem {
  return { message, pane: 'template', at: { ...positionOf(index, input), length: text.length } };
}

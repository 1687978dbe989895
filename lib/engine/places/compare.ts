// Branches, loops and blocks can lead to several places. These tell whether the difference matters.
import { TemplateSyntaxError } from '../../errors/errors.js';
import { RAW_TEXT, type Place } from '../../markup/context/place.js';
import { urlForm } from '../../markup/context/url.js';

/** Equal for places where one way of writing a value is right. */
export function ruleOf({ kind, quote, open, isUrl, attribute, element }: Place): string {
  if (kind === 'tag' || kind === 'tag name') return 'tag';
  if (kind === 'script' || kind === 'style') {
    return [kind, quote ?? '>', open === 'name' ? '' : open, isUrl].join();
  }
  if (quote === undefined) return kind === 'unsafe' ? kind : 'text';
  return `${kind !== 'unsafe' && kind !== 'named' && urlForm(attribute, element) ? 'url' : kind},${quote}`;
}

/** Equal for places from which the rest of a template is read alike. */
function courseOf(place: Place): string {
  const { kind, quote, attribute, element, source } = place;
  const name = element.replaceAll('\0', '');
  const raw = RAW_TEXT.test(name) ? name : '';
  // Whatever is made of a URL, what follows it is checked along with it.
  if (quote !== undefined && kind !== 'named' && urlForm(attribute, element)) return `url,${quote},${raw}`;
  const rule = ruleOf(place);
  return `${rule === 'text' ? kind : rule},${raw},${source.split('`${').length}`;
}

const misfits = new WeakMap<readonly Place[], WeakMap<readonly Place[], Place | undefined>>();

/** One of `ends` from which what follows would be read otherwise than it was from `exits`. */
export function strayEnd(ends: readonly Place[], exits: readonly Place[]): Place | undefined {
  if (ends.length === 1 && ends[0] === exits[0]) return undefined;
  let known = misfits.get(ends);
  if (!known) misfits.set(ends, (known = new WeakMap()));
  if (!known.has(exits)) {
    const courses = exits.map(courseOf);
    known.set(
      exits,
      ends.find((end) => !courses.includes(courseOf(end))),
    );
  }
  return known.get(exits);
}

/** The error for a block or a template that doesn't end where what follows it was taken to start. */
export function misfit(ends: readonly Place[], exits: readonly Place[]): Error | undefined {
  const end = strayEnd(ends, exits);
  if (!end) return undefined;
  const reason =
    `What this prints ends ${describe(end)}, but the values after it are escaped as if it ended ` +
    `${describe(exits[0]!)}. Close what it opens, in the same block or template.`;
  return new TemplateSyntaxError(reason, { code: 'unsafe-value' });
}

/** A place, for a message. */
export function describe({ kind, quote, open, attribute, element, problem }: Place): string {
  const show = (name: string) => name.replace(/[\0\uffff]/g, '…');
  if (quote === undefined) {
    if (problem) return problem;
    if (kind === 'text' || kind === 'comment') return kind === 'text' ? 'in text' : 'in a comment';
    if (kind === 'tag' || kind === 'tag name') return `inside the tag <${show(element)}>`;
  }
  const holder = quote === undefined ? `<${element}>` : `the attribute ${show(attribute)}=${quote}…${quote}`;
  const isOpen = (kind === 'script' || kind === 'style') && open && open !== 'name';
  return isOpen ? `after an open ${open} in ${holder}` : `in ${holder}`;
}

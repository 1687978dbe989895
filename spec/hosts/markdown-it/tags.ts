import { EasyTag, html, Library } from 'easytag';
import { install } from 'easytag/markdown-it';
import MarkdownIt from 'markdown-it';

export class Note extends EasyTag {
  static tagName = 'note';
  static endTag = true;
  static as = true;
  static intermediateTags = ['more'];
  note(context, nodelist, title = '') {
    return html`<aside>${title}${nodelist.render(context)}</aside>`;
  }
  more(context, nodelist) {
    return html`<footer>${nodelist.render(context)}</footer>`;
  }
}

class Mark extends EasyTag {
  static tagName = 'mark';
  static endTag = true;
  mark(context, nodelist) {
    return html`<mark>${nodelist.render(context)}</mark>`;
  }
}

class Listing extends EasyTag {
  static tagName = 'listing';
  static endTag = { raw: true };
  listing(context, nodelist) {
    return html`<pre>${nodelist.source}</pre>`;
  }
}

class Written extends EasyTag {
  static tagName = 'written';
  static endTag = true;
  written(context, nodelist) {
    return html`<samp>${nodelist.source}</samp>`;
  }
}

class Outdent extends EasyTag {
  static tagName = 'outdent';
  static endTag = { dedent: true };
  outdent(context, nodelist) {
    return nodelist.render(context);
  }
}

const library = new Library()
  .simpleTag((value) => value, { name: 'say' })
  .simpleTag(async (value) => value, { name: 'later' })
  .simpleTag(() => html`<pre>a\n\n    *b*</pre>`, { name: 'sample' })
  .simpleTag(
    () => {
      throw new Error('Out of order');
    },
    { name: 'boom' },
  );

export const TAGS = [Note, Mark, Listing, Written, Outdent, library];

export function markdown(options = {}, tags = TAGS, installOptions = {}) {
  const md = new MarkdownIt(options);
  install(md, tags, installOptions);
  return md;
}

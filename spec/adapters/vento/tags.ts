// The tags that the specs of Vento and Edge share.
import { EasyTag, html, Library } from 'easytag';

class Pass extends EasyTag {
  static tagName = 'pass';
  static endTag = true;
  static intermediateTags = ['more'];
  static as = true;
  pass(context, nodelist) {
    return nodelist.render(context);
  }
  more(context, nodelist) {
    return nodelist.render(context);
  }
}

class Wrap extends EasyTag {
  static tagName = 'wrap';
  static endTag = true;
  static as = true;
  wrap(context, nodelist) {
    return html`[${nodelist.render(context)}]`;
  }
}

class Given extends EasyTag {
  static tagName = 'given';
  static endTag = true;
  given(context, nodelist, kwargs) {
    return nodelist.render(context, kwargs);
  }
}

class Group extends EasyTag {
  static tagName = 'group';
  static endTag = true;
  label;
  group(context, nodelist, label) {
    this.label = label;
    return nodelist.render(context);
  }
}

class Whose extends EasyTag {
  static tagName = 'whose';
  whose() {
    return this.parent(Group)?.label ?? 'nobody';
  }
}

class Code extends EasyTag {
  static tagName = 'code';
  static endTag = { raw: true };
  code(context, nodelist) {
    return html`(${nodelist.render(context)})`;
  }
}

class Outdent extends EasyTag {
  static tagName = 'outdent';
  static endTag = { dedent: true };
  outdent(context, nodelist) {
    return nodelist.render(context);
  }
}

/** Reads its body's text at once, which it can only if the body did not wait. */
class Size extends EasyTag {
  static tagName = 'size';
  static endTag = true;
  size(context, nodelist) {
    return nodelist.render(context).html.trim().length;
  }
}

const library = new Library();
const simple = (name, fn, options = {}) => library.simpleTag(fn, { name, ...options });
simple('show', (a, b = '-') => `${a}/${b}`);
simple('json', (...values) => JSON.stringify(values));
simple('same', (value) => value);
simple('later', async (value = '') => value);
simple('peek', (context, name) => String(context.get(name, '?')), { takesContext: true });
simple('poke', (context, name, value) => context.set(name, value), { takesContext: true });
simple('partial', (context, name, kwargs) => context.renderTemplate(name, kwargs), { takesContext: true });
simple('boom', () => {
  throw new Error('no luck');
});
library.filter('shout', (value) => `${value}!`);

export const TAGS = [Pass, Wrap, Given, Group, Whose, Code, Outdent, Size, library];

// The tags that the specs of all adapters share: those of the conformance kit, and a few more.
import { EasyTag, html, Library } from 'easytag';
import { CLASS_TAGS } from '../../lib/testing/cases/class-tags.js';
import { FUNCTION_TAGS } from '../../lib/testing/cases/function-tags.js';

/** Prints its sections as they are. */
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

/** Prints its body as it is, after waiting. */
class Slow extends EasyTag {
  static tagName = 'slow';
  static endTag = true;
  async slow(context, nodelist) {
    await null;
    return nodelist.render(context);
  }
}

class Code extends EasyTag {
  static tagName = 'code';
  static endTag = { raw: true };
  code(context, nodelist) {
    return html`(${nodelist.render(context)})`;
  }
}

/** Dedents and, unlike the kit's `outdent`, does not trim. */
class Flush extends EasyTag {
  static tagName = 'flush';
  static endTag = { dedent: true };
  flush(context, nodelist) {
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

const library = new Library()
  .simpleTag(async () => {}, { name: 'wait' })
  .simpleTag((...values) => JSON.stringify(values), { name: 'json' })
  .simpleTag((...values) => JSON.stringify(values).replaceAll('"', ''), { name: 'unquoted' });

export const TAGS = [...CLASS_TAGS, FUNCTION_TAGS, Pass, Slow, Code, Flush, Size, library];

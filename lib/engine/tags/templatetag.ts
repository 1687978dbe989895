import { EasyTag, markSafe, type Context, type NodeList, type Output } from '../../index.js';

const DELIMITERS = {
  openblock: '{%',
  closeblock: '%}',
  openvariable: '{{',
  closevariable: '}}',
  openbrace: '{',
  closebrace: '}',
  opencomment: '{#',
  closecomment: '#}',
};

export class TemplateTag extends EasyTag {
  static override tagName = 'templatetag';
  static override args = { templatetag: [{ name: 'name', word: true, choices: Object.keys(DELIMITERS) }] };

  templatetag(_context: Context, _nodelist: NodeList, name: keyof typeof DELIMITERS): Output {
    return markSafe(DELIMITERS[name]);
  }
}

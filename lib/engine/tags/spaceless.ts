import { EasyTag, Markup, type Context, type NodeList, type Output } from '../../index.js';

export class Spaceless extends EasyTag {
  static override tagName = 'spaceless';
  static override endTag = true;

  spaceless(context: Context, nodelist: NodeList): Output {
    return nodelist.render(context).transform(({ html }) => new Markup(html.trim().replace(/>\s+</g, '><')));
  }
}

import { Arg, EasyTag, EndTag, html, Tag, type Context, type NodeList, type Output } from 'easytag';

type Branch = Record<string, unknown> | null | undefined;

/** `{% tree page in pages %}{{ page.title }}{% endtree %}` */
@Tag('tree', { description: 'Nested lists. The body labels each item, and sees its depth, from 1.' })
@EndTag()
export class Tree extends EasyTag {
  @Arg({ word: true, description: 'The variable that holds the item.' }) name!: string;
  @Arg({ after: 'in', description: 'A list of items, or one item.' }) roots: unknown;
  @Arg({ type: String, description: "The key of an item's own items." }) children = 'children';

  tree(context: Context, nodelist: NodeList) {
    const list = (branches: unknown, depth: number): Output => {
      const items = ([branches ?? []].flat() as Branch[]).map((item) => {
        const label = nodelist.render(context, { depth, [this.name]: item });
        return html`<li>${label}${list(item?.[this.children], depth + 1)}</li>`;
      });
      return items.length > 0 && html`<ul class="tree">${items}</ul>`;
    };
    return list(this.roots, 1);
  }
}

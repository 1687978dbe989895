import { Arg, EasyTag, EndTag, Tag, type Context, type Markup, type NodeList } from 'easytag';

interface Fragment {
  /** It carries the assets of the components in it, which its text alone would lose. */
  markup: Markup;
  expires: number;
}

declare module 'easytag' {
  interface Services {
    /** A Map will do, and an LRU cache bounds the memory. Without one, nothing is kept. */
    fragments?: { get(key: string): Fragment | undefined; set(key: string, fragment: Fragment): unknown };
  }
}

/** `{% cache 60 "sidebar" user.id %}…{% endcache %}` */
@Tag('cache', { description: 'Renders its body once, and reuses the HTML for a while.' })
@EndTag()
export class Cache extends EasyTag {
  @Arg({ type: Number, description: 'How long the HTML is kept.' }) seconds!: number;
  @Arg({ type: String, description: 'Names the fragment, across all templates.' }) name!: string;
  @Arg({ rest: true, type: String, description: 'Each set of values has its own copy.' }) vary!: string[];

  cache(context: Context, nodelist: NodeList) {
    const { fragments } = context.services;
    const key = JSON.stringify([this.name, ...this.vary]);
    const kept = fragments?.get(key);
    if (kept && Date.now() < kept.expires) return kept.markup;

    return nodelist.render(context).transform((markup) => {
      fragments?.set(key, { markup, expires: Date.now() + this.seconds * 1000 });
      return markup;
    });
  }
}

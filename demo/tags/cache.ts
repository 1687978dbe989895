import { Arg, EasyTag, EndTag, markSafe, Tag, type Context, type NodeList } from 'easytag';

interface Fragment {
  html: string;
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
  @Arg('seconds', { type: Number, description: 'How long the HTML is kept.' })
  @Arg('name', { type: String, description: 'Names the fragment, across all templates.' })
  @Arg('vary', { rest: true, type: String, description: 'Each set of these values has its own copy.' })
  cache(context: Context, nodelist: NodeList, seconds: number, name: string, ...vary: string[]) {
    const { fragments } = context.services;
    const key = JSON.stringify([name, ...vary]);
    const kept = fragments?.get(key);
    if (kept && Date.now() < kept.expires) return markSafe(kept.html);

    return nodelist.render(context).transform((markup) => {
      fragments?.set(key, { html: markup.html, expires: Date.now() + seconds * 1000 });
      return markup;
    });
  }
}

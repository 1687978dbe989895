import { Arg, EasyTag, EndTag, Intermediate, Tag, type Context, type NodeList } from 'easytag';

declare module 'easytag' {
  interface Services {
    /** The features that are on. A Set will do. */
    features?: { has(name: string): boolean };
  }
}

/** `{% feature "search" %}…{% else %}…{% endfeature %}` */
@Tag('feature', { description: 'Renders its body only while a feature flag is on.' })
@EndTag()
export class Feature extends EasyTag {
  @Arg({ type: String, description: 'The flag.' }) name!: string;

  feature(context: Context, nodelist: NodeList) {
    if (!context.services.features?.has(this.name)) return;
    this.skipRest();
    return nodelist.render(context);
  }

  @Intermediate('else', { max: 1, description: 'Rendered while the flag is off.' })
  otherwise(context: Context, nodelist: NodeList) {
    return nodelist.render(context);
  }
}

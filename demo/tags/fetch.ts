import { Arg, EasyTag, EndTag, Intermediate, Tag, type Context, type NodeList } from 'easytag';

declare module 'easytag' {
  interface Services {
    /** The global `fetch`, or a function that adds a base URL, a timeout or a list of allowed hosts. */
    fetch?: (url: string) => Promise<Response>;
  }
}

/** `{% fetch "/api/news" as news %}…{% error %}{{ reason }}{% endfetch %}` */
@Tag('fetch', { description: 'Loads JSON, and renders its body with it.' })
@EndTag()
export class Fetch extends EasyTag {
  @Arg({ type: String, description: 'Where the JSON is.' }) url!: string;
  @Arg({ after: 'as', word: true, description: 'The variable that holds it in the body.' }) name!: string;
  private reason = '';

  async fetch(context: Context, nodelist: NodeList) {
    const { fetch } = context.services;
    if (!fetch) throw new Error('It needs a way to load data. Give the engine `services: { fetch }`.');

    let data: unknown;
    try {
      const response = await fetch(this.url);
      if (!response.ok) throw new Error(`${this.url} answered with status ${response.status}.`);
      data = await response.json();
    } catch (error) {
      if (!this.sections.includes('error')) throw error;
      this.reason = error instanceof Error ? error.message : String(error);
      return;
    }
    this.skipRest();
    return nodelist.render(context, { [this.name]: data });
  }

  @Intermediate({
    max: 1,
    description: 'Rendered with `reason` if loading fails. Without it, the render fails.',
  })
  error(context: Context, nodelist: NodeList) {
    return nodelist.render(context, { reason: this.reason });
  }
}

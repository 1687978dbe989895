interface ExampleInput {
  /** The module for the Tags pane, if it is none of demo/tags/. */
  file?: string;
  data: object;
  /** Source text, which is added to the tag's own. */
  more?: string;
}

const PRINT = `
/** Markdown has no {{ variables }}, so there a tag prints them. */
@Tag('print')
export class Print extends EasyTag {
  @Arg() value: unknown;

  print() {
    return this.value;
  }
}`;

/** Each is the tag of that name in demo/tags/, and the two templates of that name in this folder. */
export const EXAMPLES: Record<string, ExampleInput> = {
  callout: { data: { alert: { title: 'Frost', crop: 'peas & kale' } } },
  'component-file': {
    file: 'examples/component-file.ts',
    data: {
      seeds: [
        { name: 'Black Krim', packets: 48, about: 'Dark & salty.' },
        { name: 'Borlotti', packets: 4, about: 'Dry the pods on the vine.' },
      ],
    },
  },
  tabs: {
    data: {
      steps: [
        { name: 'Sow', advice: 'Start indoors.' },
        { name: 'Grow', advice: 'Plant out in May.' },
      ],
    },
  },
  match: {
    data: {
      seeds: [
        { name: 'Tomato', stock: 'plenty' },
        { name: 'Bean', stock: 'low', packets: 4 },
        { name: 'Squash', stock: 'out' },
      ],
    },
  },
  card: {
    data: { seed: { name: 'Black Krim', latin: 'S. lycopersicum', about: 'Dark & salty.', packets: 48 } },
  },
  button: { data: { hint: 'It is "free"', id: 7 } },
  tree: {
    more: PRINT,
    data: {
      shelves: [
        { name: 'Vegetables', children: [{ name: 'Pods', children: [{ name: 'Pea' }] }, { name: 'Kale' }] },
        { name: 'Flowers' },
      ],
    },
  },
  cache: {
    data: { visits: ['Shed', 'Glasshouse', 'Shed'].map((room, index) => ({ id: index + 1, room })) },
    more: 'export const services = { fragments: new Map() };',
  },
  feature: {
    data: { names: ['swaps', 'post'] },
    more: "export const services = { features: new Set(['swaps']) };",
  },
  code: { data: { file: 'page.html' } },
  fetch: {
    data: { urls: ['/swap.json', '/gone.json'] },
    more: `export const services = {
  // The sandbox has no network.
  fetch: async (url: string) =>
    url === '/swap.json' ? Response.json({ title: 'Seedling Sunday' }) : new Response(null, { status: 404 }),
};
${PRINT}`,
  },
};

import { Component } from '../../component/index.js';
import { EasyTag, Library, type Context, type NodeList } from '../../index.js';
import type { ConformanceCase } from './case.js';

/** Its load reads its argument only after a wait. */
class Fetched extends Component {
  static override tagName = 'fetched';
  static override fields = ['query'];
  query!: object;
  override async load() {
    await Promise.resolve();
    return Object.entries(this.query).map(([key, value]) => `${key}:${value};`);
  }
  override view() {
    return this.loaded;
  }
}

class Measured extends EasyTag {
  static override tagName = 'measured';
  static override endTag = true;
  async measured(context: Context, nodelist: NodeList) {
    return (await nodelist.render(context)).html.trim().length;
  }
}

// It changes one object for each row, as a host does to its loop's.
const library = new Library().simpleTag((cursor, at) => void Object.assign(cursor as object, { at }), {
  name: 'moved',
  args: ['cursor', 'at'],
});

export const LOAD_TAGS = [Fetched, Measured, library];

const xs = ['a', 'b'];
/** `stock` counts its loads here. */
export const servicesFor = (): object => ({ started: [] });

const LOADS: readonly ConformanceCase[] = [
  {
    name: 'waits in its place in an ordinary render',
    template: '{% for x in xs %}{% stock x %}{{ next }}{% endstock %}{% endfor %}',
    needs: ['async'],
    output: 'a/1(a+)b/2(b+)',
  },
  {
    name: 'needs a render that can wait',
    template: '\n{%! stock 1 %}{% endstock %}',
    only: 'sync',
    error: { at: 'render', code: 'async-in-sync-render', says: ['renderParallel'] },
  },
  {
    name: 'waits for loads together, level by level, once for equal arguments',
    template:
      '{% for x in xs %}{% stock x %}{% stock next %}{% tally %}{% endstock %}{% endstock %}{% endfor %}{% stock "a" %}{% endstock %}',
    parallel: true,
    concurrent: 3,
    output: 'a/2(a+/4(1))b/2(b+/4(2))a/2()',
  },
  {
    name: 'finds a load in an include of a template with no tags',
    template: '{% include "part" %}',
    templates: { part: '{% for x in xs %}{% stock x %}{% endstock %}{% endfor %}' },
    parallel: true,
    output: 'a/2()b/2()',
  },
  {
    name: 'skips the checks of a component while a load inside it is missing',
    template: '{% parcel 1 %}{% into "note" %}{% stock 1 %}{% endstock %}{% endinto %}{% endparcel %}',
    parallel: true,
    output: '1::1/1()',
  },
  {
    name: 'starts no load with a variable that a waiting component has assigned',
    template: '{% stock 1 as n %}{% endstock %}{% stock n %}{% endstock %}',
    parallel: true,
    output: '1/1()/2()',
  },
  {
    name: 'merges loads in an ordinary render only if their arguments are primitives',
    template: '{% for x in twice %}{% stock 1 %}{% endstock %}{% stock x %}{% endstock %}{% endfor %}',
    data: { twice: [xs, xs] },
    needs: ['async'],
    output: '1/1()ab/2()1/1()ab/3()',
  },
  {
    name: 'gives each row its own load, in an ordinary render, though all get the same object',
    template: '{% for x in xs %}{% moved cursor x %}{% fetched cursor %}{% endfor %}',
    data: { xs, cursor: {} },
    needs: ['async'],
    concurrent: 1,
    output: 'at:a;at:b;',
  },
  {
    name: 'refuses an argument that changes in a pass',
    template: '{% for x in xs %}{% moved cursor x %}\n{%! fetched cursor %}{% endfor %}',
    data: { xs, cursor: {} },
    parallel: true,
    error: { at: 'render', code: 'changing-argument', says: ["'fetched'"] },
  },
  {
    name: 'tells apart objects whose keys have another order',
    template: '{% for row in rows %}{% fetched row %}{% endfor %}',
    data: {
      rows: [
        { a: 1, b: 2 },
        { b: 2, a: 1 },
      ],
    },
    parallel: true,
    output: 'a:1;b:2;b:2;a:1;',
  },
  {
    name: 'waits in its place under an async tag, which so awaits a whole body',
    template: '{% measured %}{% stock 1 %}{% endstock %}{% endmeasured %}',
    needs: ['async'],
    parallel: true,
    output: '5',
  },
  {
    name: 'gives a cache no body with a hole',
    template: '{% stash %}{% stock 1 %}{% endstock %}{% endstash %}',
    parallel: true,
    concurrent: 1,
    output: '1/1()',
  },
  {
    name: 'finds the loads of a page and of its layout in one pass',
    template: '{% stock 1 %}{% endstock %}',
    layout: '[content]{% stock 2 %}{% endstock %}',
    parallel: true,
    output: '1/2()2/2()',
  },
  {
    name: 'fails at the place of a load that fails, in an ordinary render',
    template: '{% stock 1 %}{% endstock %}\n{%! stock "lost" %}{% endstock %}',
    needs: ['async'],
    error: { at: 'render', code: 'handler-failed', cause: 'Not in stock' },
  },
  {
    name: 'fails at the place of a load that fails',
    template: '{% stock 1 %}{% endstock %}\n{%! stock "lost" %}{% endstock %}',
    parallel: true,
    error: { at: 'render', code: 'handler-failed', cause: 'Not in stock' },
  },
];

export const LOAD_CASES = LOADS.map((sample) => ({ data: { xs }, servicesFor, ...sample }));

// `attempt` in ordinary renders and in passes.
import { Attempt, Component, html, type LoadContext } from '../../component/index.js';
import { Library } from '../../index.js';
import type { ConformanceCase } from './case.js';
import { servicesFor } from './loads.js';

/** Its load ends only when it is aborted. */
class Stuck extends Component {
  static override tagName = 'stuck';
  override load({ signal }: LoadContext) {
    return new Promise((_, reject) => signal.addEventListener('abort', () => reject(signal.reason as Error)));
  }
  override view() {
    return html`never`;
  }
}

const library = new Library().simpleTag(
  (status) => {
    throw Object.assign(new Error('Not here'), { status });
  },
  { name: 'answer', args: [{ name: 'status', type: Number }] },
);

export const ATTEMPT_TAGS = [Attempt, Stuck, library];

const attempt = (body: string, rescue = 'sorry', args = '') =>
  `{% attempt ${args} %}${body}{% rescue %}${rescue}{% endattempt %}`;
const LOST = '{% stock "lost" %}{% endstock %}';
const FAILED = ['handler-failed'];

const WITHOUT_LOADS: readonly ConformanceCase[] = [
  { name: 'prints a body that succeeds', template: attempt('a{{ v }}'), output: 'a&lt;', reports: [] },
  {
    name: 'prints its rescue in place of a body that fails, and goes on',
    template: `(${attempt('a{% boom %}b', '{{ v }}')})`,
    output: '(&lt;)',
    reports: FAILED,
  },
  {
    name: 'prints nothing if it has no rescue',
    template: '({% attempt %}a{% boom %}{% endattempt %})',
    output: '()',
    reports: FAILED,
  },
  {
    name: 'rescues from deep inside, and leaves the variables and parents around it as they were',
    template:
      '{% group "g" %}{% for x in xs %}' +
      attempt(
        '{% group "inner" %}{% for x in ys %}{% given v=1 %}{% include "failing" %}{% endgiven %}{% endfor %}{% endgroup %}',
        '{{ x }}',
      ) +
      '{{ x }}{{ v }}{% whose %}{% include "whose" %}{% endfor %}{% endgroup %}',
    output: 'aa&lt;ggbb&lt;gg',
    reports: [...FAILED, ...FAILED],
  },
  {
    name: "rescues a failure in a tag's template",
    template: attempt('{% embedded "failing" %}') + '{% embedded "whose" %}',
    needs: ['renderTemplate'],
    output: 'sorrynobody',
    reports: FAILED,
  },
  {
    name: "rescues a filter's failure",
    template: `${attempt('{{ v|failing }}')}.`,
    needs: ['filters'],
    output: 'sorry.',
    reports: FAILED,
  },
  {
    name: "rescues a failure of the host's own",
    template: `${attempt('a{% include "nowhere" %}b')}.`,
    output: 'sorry.',
    reports: [undefined],
  },
  {
    name: 'rescues in the content of a layout',
    template: attempt('{% include "failing" %}'),
    layout: `([content]${attempt('{% boom %}', '!')})`,
    output: '(sorry!)',
    reports: [...FAILED, ...FAILED],
  },
  {
    name: 'leaves a failing rescue to the attempt around it',
    template: attempt(attempt('{% boom %}', '{% boom %}'), 'outer'),
    output: 'outer',
    reports: [...FAILED, ...FAILED],
  },
  {
    name: 'takes back slots, children and assets, but no assignment',
    template:
      `{% crate %}${attempt('{% into "lid" %}L{% endinto %}{% pin %}{% sum 1 2 as n %}{% boom %}', '')}{{ n }}{% endcrate %}` +
      `{% sprig 1 %}${attempt('{% sprig 2 %}{% endsprig %}{% boom %}', '{% sprig 3 %}{% endsprig %}')}{% endsprig %}`,
    output: '-(3|)1(3())',
    reports: [...FAILED, ...FAILED],
  },
  {
    name: 'rescues a tag that fails after a wait, in renders that overlap',
    template: `${attempt('{% later n %}{% rejects %}', '{% later n %}')}{% later n %}`,
    needs: ['async'],
    concurrent: 5,
    output: '{n}{n}',
    reports: FAILED,
  },
  {
    name: 'rescues a status of 500',
    template: attempt('{% answer 500 %}'),
    output: 'sorry',
    reports: FAILED,
  },
  {
    name: 'lets a status below 500 through',
    template: attempt('\n{%! answer 404 %}'),
    error: { at: 'render', code: 'handler-failed', cause: 'Not here' },
  },
  {
    name: 'lets a limit through',
    template: attempt('{% include "endless" %}'),
    error: { at: 'render', code: 'limit-exceeded' },
  },
  {
    name: 'lets an async tag in a sync render through',
    template: attempt('\n{%! later 1 %}'),
    only: 'sync',
    error: { at: 'render', code: 'async-in-sync-render' },
  },
  {
    name: 'refuses a second rescue',
    template: '{% attempt %}a{% rescue %}b\n{%! rescue %}c{% endattempt %}',
    error: { at: 'compile', code: 'too-many-sections' },
  },
];

const WITH_LOADS: readonly ConformanceCase[] = [
  {
    name: 'rescues a load that fails, and reports it once',
    template: `{% stock 1 %}${attempt(`a${LOST}`)}{% stock 2 %}{% endstock %}{% endstock %}`,
    output: '1/1(sorry2/2())',
    reports: FAILED,
  },
  {
    name: 'runs the loads of its rescue',
    template: attempt(LOST, '{% stock 1 %}{% endstock %}'),
    output: '1/1()',
    reports: FAILED,
  },
  {
    name: 'fails a load at its deadline',
    template: `${attempt('{% include "stuck" %}', 'late', 'timeout=5')}.`,
    output: 'late.',
    reports: ['timeout'],
  },
  {
    name: 'prints a load that meets its deadline',
    template: attempt('{% stock 1 %}{% endstock %}', 'late', 'timeout=patience'),
    output: '1/1()',
    reports: [],
  },
];

export const ATTEMPT_CASES = [
  ...WITHOUT_LOADS,
  ...WITH_LOADS.flatMap((sample): ConformanceCase[] => [
    { ...sample, needs: ['async'] },
    { ...sample, name: `${sample.name}, in passes`, parallel: true },
  ]),
].map((sample) => ({
  data: { v: '<', xs: ['a', 'b'], ys: [1], patience: 60_000 },
  templates: {
    failing: 'a{% boom %}',
    whose: '{% whose %}',
    stuck: '{% stuck %}',
    endless: '{% wrap %}{% include "endless" %}{% endwrap %}',
  },
  servicesFor,
  ...sample,
}));

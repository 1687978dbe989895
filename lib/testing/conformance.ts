import { renderParallel } from '../component/load.js';
import type { TemplateError } from '../errors/errors.js';
import { findTemplateError } from '../errors/failure.js';
import { ARGUMENT_CASES, ASSIGNMENT_CASES } from './cases/arguments.js';
import { ASSET, ASSET_CASES, ASSET_TAGS } from './cases/assets.js';
import { ATTEMPT_CASES, ATTEMPT_TAGS } from './cases/attempts.js';
import { BODY_CASES, SECTION_CASES, STATE_CASES } from './cases/bodies.js';
import type { ConformanceCase } from './cases/case.js';
import { CLASS_TAGS } from './cases/class-tags.js';
import { COMPONENT_CASES } from './cases/components.js';
import { COMPONENTS } from './cases/component-tags.js';
import { ERROR_CASES } from './cases/errors.js';
import { ESCAPING_CASES } from './cases/escaping.js';
import { FUNCTION_TAGS } from './cases/function-tags.js';
import { LOAD_CASES, LOAD_TAGS } from './cases/loads.js';
import { RENDER_CASES, RENDER_TAGS } from './cases/renders.js';
import { WAITING_CASES } from './cases/waiting.js';
import { comparable, MAIN_TEMPLATE, prepare } from './render-on-hosts.js';
import type { EngineSetup, TestHost } from '../contract/driver.js';

/** One test, for any runner: `for (const { name, run } of conformanceTests(host)) it(name, run)`. */
export interface ConformanceTest {
  readonly name: string;
  /** Rejects if the host doesn't behave as it must. */
  readonly run: () => Promise<void>;
}

type Mode = 'sync' | 'async';
type Expectation = { output: string; clean: (text: string) => string };
type Trial = ReturnType<typeof startTrial>;

const LAYOUT = 'outer_layout';
const EARLIER = 'earlier_page';

/** The errors of a name that is no tag at its place. */
const UNKNOWN_NAMES: readonly unknown[] = ['unknown-tag', 'stray-section'];

const GROUPS = {
  arguments: ARGUMENT_CASES,
  assignment: ASSIGNMENT_CASES,
  sections: SECTION_CASES,
  bodies: BODY_CASES,
  state: STATE_CASES,
  escaping: ESCAPING_CASES,
  waiting: WAITING_CASES,
  renders: RENDER_CASES,
  components: COMPONENT_CASES,
  assets: ASSET_CASES,
  loads: LOAD_CASES,
  attempt: ATTEMPT_CASES,
  errors: ERROR_CASES,
};

/** The tests of all that a host's profile says it can do. What it declares as a gap must be an error. */
export function conformanceTests(host: TestHost): ConformanceTest[] {
  const modes = (['sync', 'async'] as const).filter((mode) => !host.profile.gaps[mode]);
  return Object.entries(GROUPS).flatMap(([group, cases]) =>
    cases.flatMap((sample) =>
      modes
        .filter((mode) => applies(sample, mode, host))
        .map((mode) => ({
          name: `${group}: ${sample.name} (${mode})`,
          run: () => check(sample, mode, host),
        })),
    ),
  );
}

function applies(sample: ConformanceCase, mode: Mode, host: TestHost): boolean {
  if (host.printsUnknownTags && UNKNOWN_NAMES.includes(sample.error?.code)) return false;
  if (sample.safeData && !host.safeString) return false;
  if (sample.layout && !host.syntax.layout) return false;
  if (sample.template.includes('{% set ') && !host.syntax.assign) return false;
  return (sample.only ?? mode) === mode && !(mode === 'sync' && sample.needs?.includes('async'));
}

async function check(sample: ConformanceCase, mode: Mode, host: TestHost): Promise<void> {
  const trial = startTrial(sample, mode, host);
  try {
    if (trial.gap) checkRefusal(await failureOf(() => trial.render(), `${trial.gap} is a declared gap`));
    else if (sample.error) await checkError(trial, sample);
    else if (sample.unchanged) await checkUnchanged(trial, startTrial(sample, mode, host, true));
    else {
      await checkOutput(trial, sample, await expectation(sample, mode, host));
    }
  } catch (cause) {
    const message = cause instanceof Error ? cause.message : String(cause);
    throw new Error(`${message}\n--- ${host.profile.name} template ---\n${trial.source}`, { cause });
  }
}

function startTrial(sample: ConformanceCase, mode: Mode, host: TestHost, plain = false) {
  const { gaps } = host.profile;
  const tags = [
    ...CLASS_TAGS.filter((tag) => !lacksEndOption(tag.endTag, host)),
    FUNCTION_TAGS,
    ...RENDER_TAGS,
    ...COMPONENTS,
    ...ASSET_TAGS,
    ...LOAD_TAGS,
    ...ATTEMPT_TAGS,
  ];
  const templates = { ...sample.templates, [LAYOUT]: sample.layout ?? '', [EARLIER]: sample.earlier ?? '' };
  const services: object = { motto: 'Served', stash: new Map() };
  const reported: TemplateError[] = [];
  const onError = (error: TemplateError) => void reported.push(error);
  const createForKit = (setup: EngineSetup) => {
    const load = sample.layout ? inLayout(setup.load, host, mode) : setup.load;
    return host[host.createForKit ? 'createForKit' : 'create']!({ ...setup, load }, plain);
  };
  const { engine, translations } = prepare(Object.assign(Object.create(host) as TestHost, { createForKit }), {
    ...sample,
    templates,
    tags,
    services,
    onError,
  });
  const main = translations.get(MAIN_TEMPLATE)!;
  const safe = Object.entries(sample.safeData ?? {}).map(([name, html]) => [name, host.safeString!(html)]);
  const data = { ...sample.data, ...Object.fromEntries(safe) };
  const render = (variables: object, name = MAIN_TEMPLATE) =>
    engine[mode === 'sync' ? 'render' : 'renderAsync']!(name, variables);
  return {
    source: main.source,
    engine,
    translations,
    reported,
    renderEarlier: () => render({}, EARLIER),
    data,
    gap: [...main.needs, ...(sample.needs ?? [])].find((feature) => Object.hasOwn(gaps, feature)),
    compile: () => engine.compile(MAIN_TEMPLATE),
    render: (variables = data) =>
      sample.parallel ? renderParallel((each) => render(each), variables) : render(variables),
  };
}

function inLayout(load: EngineSetup['load'], { syntax }: TestHost, mode: Mode): EngineSetup['load'] {
  const { page, hole } = syntax.layout!(LAYOUT, load(MAIN_TEMPLATE)!, mode === 'async');
  return (name) => (name === MAIN_TEMPLATE ? page : load(name)?.replace('[content]', () => hole));
}

function lacksEndOption(endTag: unknown, { profile }: TestHost): boolean {
  return (
    typeof endTag === 'object' && Object.keys(endTag!).some((option) => Object.hasOwn(profile.gaps, option))
  );
}

/** The output that a case must give on this host, and what to leave out when it is compared. */
async function expectation(sample: ConformanceCase, mode: Mode, host: TestHost): Promise<Expectation> {
  const outputOf = async (template: string) => startTrial({ ...sample, template }, mode, host).render();
  const output = sample.like ? await outputOf(sample.like) : sample.output!;
  const clean = (text: string) => comparable(text, host);
  const isAboutAssets = output.match(ASSET) || sample.atFirstUse;
  if (!isAboutAssets || (await showsEnd(host, mode))) return { output, clean };
  return sample.atFirstUse
    ? { output: sample.atFirstUse, clean }
    : { output, clean: (text) => clean(text).replace(ASSET, '') };
}

/** Whether the host begins its renders with `beginPage`. */
export async function showsEnd(host: TestHost, mode: Mode): Promise<boolean> {
  return (await startTrial({ name: '', template: '{% shows_end %}' }, mode, host).render()).includes('true');
}

async function checkOutput(
  trial: Trial,
  sample: ConformanceCase,
  { output, clean }: Expectation,
): Promise<void> {
  if (sample.earlier) await trial.renderEarlier();
  const before = Object.entries(trial.data);
  // A second render shows what the first has left behind.
  const renders = Array.from({ length: sample.concurrent ?? 2 }, async (_, n) => {
    const actual = await trial.render(sample.concurrent ? { ...trial.data, n } : trial.data);
    expectSame('the output', clean(actual), clean(output.replaceAll('{n}', `${n}`)));
  });
  await Promise.all(renders);
  const { reports = [] } = sample;
  expectSame('the number of reported errors', trial.reported.length, reports.length * renders.length);
  for (const { code, line, message } of trial.reported) {
    expectSame(
      `whether "${message}" is expected`,
      reports.includes(code) || reports.includes(undefined),
      true,
    );
    expectSame(`whether "${message}" has a place`, line !== undefined, true);
  }
  expectSame("the caller's variables", Object.keys(trial.data).join(), before.map(([name]) => name).join());
  for (const [name, value] of before) expectSame(`the caller's '${name}'`, trial.data[name], value);
}

async function checkUnchanged(trial: Trial, plain: Trial): Promise<void> {
  expectSame('the output', await trial.render(), await plain.render());
  const [shown, expected] = [trial, plain].map(({ engine }) => engine.inspect?.(MAIN_TEMPLATE));
  expectSame('what the engine shows of the template', shown, expected);
}

async function checkError(trial: Trial, { error: expected, hostMayRefuse }: ConformanceCase): Promise<void> {
  const { at, code, says = [], cause, line } = expected!;
  const thrown = await failureOf(
    at === 'compile' ? trial.compile : () => trial.render(),
    `expected '${code}'`,
  );
  const error = findTemplateError(thrown);
  if (!error && hostMayRefuse) return checkRefusal(thrown);
  if (!error) throw new Error(`Expected our error '${code}', and got: ${thrown.message}`);

  expectSame(`the code of "${error.message}"`, error.code, code);
  if (line) expectSame('the line', error.line, line);
  if (cause) expectSame('the cause', (error.cause as Error | undefined)?.message, cause);
  for (const part of [error.reason, ...says]) {
    if (!thrown.message.includes(part)) throw new Error(`The message lacks "${part}": ${thrown.message}`);
  }
  for (const [name, { marked }] of trial.translations) {
    if (!marked) continue;
    expectSame(`whether "${error.templateName}" is '${name}'`, error.templateName?.includes(name), true);
    expectSame('the line and column', `${error.line}:${error.column}`, `${marked.line}:${marked.column}`);
  }
}

/** A host's own error has no code of ours, but it must be a refusal and not a crash. */
function checkRefusal(thrown: Error): void {
  const cause = findTemplateError(thrown)?.cause ?? thrown;
  if (![TypeError, ReferenceError, RangeError].some((crash) => cause instanceof crash)) return;
  throw new Error(`Expected an error that says what is wrong, and got: ${String(cause)}`);
}

async function failureOf(action: () => unknown, why: string): Promise<Error> {
  let result;
  try {
    result = await action();
  } catch (error) {
    return error as Error;
  }
  throw new Error(`There was no error (${why}), but the result ${JSON.stringify(result)}.`);
}

function expectSame(what: string, actual: unknown, expected: unknown): void {
  if (actual === expected) return;
  throw new Error(`Expected ${what} to be ${JSON.stringify(expected)}, and got ${JSON.stringify(actual)}.`);
}

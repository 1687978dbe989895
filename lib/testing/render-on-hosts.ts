import { collect, definitionsIn } from '../library/contents.js';
import { INSTALL_OPTIONS } from '../run/host.js';
import { checkOptions } from '../tag/names.js';
import type { Installable, InstallOptions } from '../index.js';
import { loadHost, type AnyHostName } from '../tools/load-host.js';
import type { TestEngine, TestHost } from '../contract/driver.js';
import { translate, type Translation } from '../tools/translate.js';

export interface Sample extends InstallOptions {
  tags: readonly Installable[];
  /** In the built-in syntax. It is spelt anew for each host. */
  template: string;
  /** What `include` and `renderTemplate` can load, in the same syntax. */
  templates?: Readonly<Record<string, string>>;
  data?: object;
}

export const MAIN_TEMPLATE = 'main';

/** Renders one template on several hosts, and returns each one's output under the name it was given. */
export async function renderOnHosts(
  hosts: readonly (AnyHostName | TestHost)[],
  sample: Sample,
): Promise<Record<string, string>> {
  checkOptions(sample, ['tags', 'template', 'templates', 'data', ...INSTALL_OPTIONS], 'renderOnHosts');
  const outputs: Record<string, string> = {};
  for (const given of hosts) {
    const host = typeof given === 'string' ? await loadHost(given) : given;
    const { engine } = prepare(host, sample);
    const render = engine.renderAsync ? 'renderAsync' : 'render';
    const output = await engine[render]!(MAIN_TEMPLATE, sample.data ?? {});
    outputs[typeof given === 'string' ? given : host.profile.name] = comparable(output, host);
  }
  return outputs;
}

/** A new engine of the host that holds the sample's tags and templates. */
export function prepare(
  host: TestHost,
  sample: Sample,
): { engine: TestEngine; translations: ReadonlyMap<string, Translation> } {
  const { tags, template, templates } = sample;
  const definitions = definitionsIn(collect(tags));
  const translations = new Map(
    Object.entries({ ...templates, [MAIN_TEMPLATE]: template }).map(([name, text]) => [
      name,
      translate(text, host, definitions),
    ]),
  );
  const load = (name: string) => translations.get(name)?.source;
  const options = INSTALL_OPTIONS.filter((name) => name in sample).map((name) => [name, sample[name]]);
  const setup = { ...(Object.fromEntries(options) as InstallOptions), tags, load };
  return { engine: host.createForKit?.(setup) ?? host.create(setup), translations };
}

/** Where each tag needs a line of its own, line breaks say nothing about the tags. */
export function comparable(output: string, { profile }: TestHost): string {
  return profile.gaps.inlineBlocks ? output.replaceAll('\n', '') : output;
}

import { expect } from 'chai';
import { Engine } from 'easytag/engine';

type Options = ConstructorParameters<typeof Engine>[0];

/** A template or a chain of filters, the value of `v`, and the result. */
export type Example = [template: string, value: unknown, result: string];

export function render(template: string, v: unknown, options: Options = {}, more = {}): string {
  const source = /\{[{%]/.test(template) ? template : `{{ v|${template} }}`;
  return new Engine({ timeZone: 'UTC', ...options }).renderString(source, { v, ...more });
}

/** One test, named for a behaviour, of all its examples. */
export function examples(behaviour: string, list: Example[], options?: Options): void {
  it(behaviour, () => {
    for (const [template, value, result] of list) {
      expect(render(template, value, options), template).to.equal(result);
    }
  });
}

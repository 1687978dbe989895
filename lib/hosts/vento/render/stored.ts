// What stored templates of format 1 call, besides `additions` and `view`.
import { withoutWaiting, type Carrier, type Host, type Installation } from '../../../adapter.js';
import { Scope, type ScopeOrigin } from '../../../contract/javascript/scope.js';
import { beginRenderOf } from '../../../contract/javascript/host.js';
import type { Environment, Template } from '../internals.js';
import { CARRIERS, IN_FUNCTION, variablesAndTemplates, type Data } from './runtime.js';

interface StoredRun extends ScopeOrigin {
  readonly template: Template;
}

/** Their code hands no carrier to an include or a function, so those take the last of a shared list. */
export function storedRuntime(env: Environment, installation: Installation) {
  const host: Host<Scope<StoredRun>> = { ...Scope.host(), ...variablesAndTemplates<StoredRun>(env) };
  const join = (data: Data) => (data[CARRIERS] ??= [beginRenderOf(data, true)]);
  const runner =
    (carrierAt: (frame: Scope<StoredRun>) => Carrier) => (plan: string, frame: Scope<StoredRun>) =>
      installation.linkJson(plan, host).run(frame, carrierAt(frame));

  return {
    join,
    enter: (data: Data, template: Template) =>
      new Scope({ running: join(data), template }, data, join(data).at(-1)!),
    run: runner((frame) => frame.carrier),
    runInCaller: runner((frame) => frame.caller),
    runInFunction: runner((frame) => withoutWaiting(frame.caller, IN_FUNCTION)),
  };
}

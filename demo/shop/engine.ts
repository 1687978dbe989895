import { Attempt } from 'easytag/component';
import { Engine, type EngineOptions } from 'easytag/engine';
import { components } from './components.js';
import { django } from './django.js';
import { Store } from './store.js';

export function engineOptions(store: Store): EngineOptions {
  return {
    builtins: [...django.builtins, components, Attempt],
    libraries: django.libraries,
    services: { store },
    servicesFor: ({ language }) => ({ language: language as string }),
    // It gets what an `attempt` has rescued.
    onError: (error) => console.warn(error.message),
  };
}

/** For `easytag check`, the gallery and the editor, which find it through package.json. */
export default () => new Engine(engineOptions(new Store()));

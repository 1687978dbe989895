// Stands in for Node's modules. Edge, Vento and Twig import them to load files, which nothing here does.
// It is CommonJS so that a bundler lets them import any name. Edge splits lines at EOL.
module.exports = { EOL: '\n' };

// Edge takes what `global` has for no variable, so a worker's `name` and `location` must not be in it.
globalThis.global = new Proxy(
  {},
  { get: (_, key) => (key !== 'name' && Object.hasOwn(globalThis, key) ? globalThis[key] : undefined) },
);

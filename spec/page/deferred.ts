// What the specs of defer share.
import { Component, html } from 'easytag/component';

/** Loads that wait until a test opens or fails them by name. */
export function gates() {
  const all = new Map();
  const gate = (name) => {
    if (!all.has(name)) {
      const made = {};
      made.promise = new Promise((open, fail) => Object.assign(made, { open: () => open(name), fail }));
      made.promise.catch(() => {});
      all.set(name, made);
    }
    return all.get(name);
  };
  const signals = new Map();
  const wait = (name, signal) => (signals.set(name, signal), gate(name).promise);
  return {
    signals,
    services: { wait },
    open: (...names) => names.forEach((name) => gate(name).open()),
    fail: (name) => gate(name).fail(new Error(`${name} is down`)),
  };
}

export class Slow extends Component {
  static tagName = 'slow';
  static fields = ['name'];
  static as = true;
  load({ services, signal }) {
    return services.wait(this.name, signal);
  }
  view() {
    return this.loaded;
  }
}

export class Layout extends Component {
  static tagName = 'layout';
  static body = true;
  static slots = ['side'];
  static streams = true;
  view() {
    return html`<main>${this.body}</main><aside>${this.side}</aside>`;
  }
}

/** Lets all run that doesn't wait for a gate. */
export const settle = () => new Promise(setImmediate);

/** Reads a stream as text. `now` gives what has arrived since it was last asked, with the swap's code cut short. */
export function reading(stream) {
  const state = { text: '', isDone: false, error: undefined };
  const reader = stream.pipeThrough(new TextDecoderStream()).getReader();
  void (async () => {
    for (let read; !(read = await reader.read()).done;) state.text += read.value;
    state.isDone = true;
  })().catch((error) => (state.error = error));
  return Object.assign(state, {
    async now() {
      await settle();
      const { text } = state;
      state.text = '';
      return text.replace(/easytag-\w+-/g, '#').replace(/var easytagSwap.*?new Map\(\)\);/, '');
    },
  });
}

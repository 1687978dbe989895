import { readAddress, writeAddress } from './address.js';

export function startTabs() {
  const tabs = [...document.querySelectorAll('[role=tab]')];
  const nameOf = (tab) => tab.getAttribute('aria-controls');
  const select = (chosen) => {
    for (const tab of tabs) {
      tab.setAttribute('aria-selected', tab === chosen);
      tab.tabIndex = tab === chosen ? 0 : -1;
      document.getElementById(nameOf(tab)).hidden = tab !== chosen;
    }
    writeAddress({ tab: chosen === tabs[0] ? null : nameOf(chosen) });
  };
  for (const [index, tab] of tabs.entries()) {
    tab.addEventListener('click', () => select(tab));
    tab.addEventListener('keydown', (event) => {
      const next = { ArrowLeft: index - 1, ArrowRight: (index + 1) % tabs.length, Home: 0, End: -1 }[
        event.key
      ];
      if (next === undefined || event.altKey) return;
      event.preventDefault();
      select(tabs.at(next));
      tabs.at(next).focus();
    });
  }
  select(tabs.find((tab) => nameOf(tab) === readAddress('tab')) ?? tabs[0]);
}

export function startCopying() {
  addEventListener('click', async ({ target }) => {
    const button = target.closest('[data-copy]');
    if (!button) return;
    const code = button.parentNode.querySelector('code');
    const label = button.firstChild;
    try {
      await navigator.clipboard.writeText(code.textContent);
      label.data = 'Copied';
    } catch {
      // A site that is served over plain HTTP has no clipboard.
      getSelection().selectAllChildren(code);
      label.data = document.execCommand('copy') ? 'Copied' : 'Selected';
    }
    setTimeout(() => (label.data = 'Copy'), 1500);
  });
}

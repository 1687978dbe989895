// The address holds all that a colleague needs in order to see the same.

export const readAddress = (key) => new URLSearchParams(location.search).get(key);

/** Sets each key, or with `null` takes it out. It adds no entry to the history. */
export function writeAddress(changes) {
  const address = new URL(location.href);
  for (const [key, value] of Object.entries(changes)) {
    if (value === null) address.searchParams.delete(key);
    else address.searchParams.set(key, value);
  }
  history.replaceState(null, '', address);
}

// The width and the tab go along from page to page.
function carryOver({ target }) {
  const link = target.closest('a[href*="components/"], a[href$="index.html"]');
  if (link?.origin !== location.origin) return;
  const kept = ['width', 'tab'].map((key) => [key, readAddress(key)]).filter(([, value]) => value);
  link.search = new URLSearchParams(kept);
}
addEventListener('click', carryOver);
addEventListener('auxclick', carryOver);

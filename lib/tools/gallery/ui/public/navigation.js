// The search, the keys of the list, and the menu of a narrow screen.
const [search, list, found, menu] = ['search', 'list', 'found', 'menu'].map((id) =>
  document.getElementById(id),
);

const plain = (text) => text.toLowerCase().normalize('NFD').replace(/\p{M}/gu, '');
const shownLinks = () => [...list.querySelectorAll('a')].filter((link) => link.offsetParent);
const showMenu = (isOpen) => menu.setAttribute('aria-expanded', isOpen);

/** A component is found by its name and its description, and an example by its title with those. */
function filter() {
  const words = plain(search.value).split(/\s+/).filter(Boolean);
  const matches = (text) => words.every((word) => plain(text).includes(word));
  let count = 0;
  for (const item of list.children) {
    const [link, ...examples] = item.querySelectorAll('a');
    const about = `${link.firstChild.textContent} ${link.title}`;
    for (const example of examples) {
      const isMatch = matches(about)
        ? matches(example.textContent)
        : matches(`${about} ${example.textContent}`);
      example.parentNode.classList.toggle('match', words.length > 0 && isMatch);
    }
    item.hidden = !matches(about) && !item.querySelector('.match');
    if (!item.hidden) count++;
  }
  list.classList.toggle('searching', words.length > 0);
  found.textContent = words.length === 0 ? '' : `${count || 'No'} component${count === 1 ? '' : 's'} found`;
}

function onKey(event) {
  const stops = [search, ...shownLinks()];
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (step) stops[stops.indexOf(event.target) + step]?.focus();
  else if (event.key === 'Enter' && event.target === search) bestLink()?.click();
  else if (event.key === 'Escape' && !search.value && menu.offsetParent) {
    showMenu(false);
    menu.focus();
  } else return;
  event.preventDefault();
}

function bestLink() {
  const links = shownLinks();
  const wanted = plain(search.value.trim());
  const named = (test) => links.find((link) => test(plain(link.textContent)));
  return (
    named((name) => name === wanted) ??
    named((name) => name.includes(wanted)) ??
    list.querySelector('.match a') ??
    links[0]
  );
}

export function startNavigation() {
  search.addEventListener('input', filter);
  list.parentNode.addEventListener('keydown', onKey);
  menu.addEventListener('click', () => showMenu(menu.getAttribute('aria-expanded') === 'false'));
  addEventListener('keydown', (event) => {
    if (event.key !== '/' || event.ctrlKey || event.metaKey) return;
    if (event.target.matches('textarea, select, input:not([type=radio], [type=checkbox])')) return;
    event.preventDefault();
    showMenu(true);
    search.focus();
    search.select();
  });

  // Each page has the list anew, and it should seem to stay where it was.
  list.scrollTop = sessionStorage.getItem('easytag-list');
  addEventListener('pagehide', () => sessionStorage.setItem('easytag-list', list.scrollTop));
  // `scrollIntoView` would also move the place from which Tab starts.
  const top = list.querySelector('[aria-current]')?.offsetTop;
  if (top < list.scrollTop || top > list.scrollTop + list.clientHeight - 32) {
    list.scrollTop = top - list.clientHeight / 3;
  }
}

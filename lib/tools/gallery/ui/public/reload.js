// Reloads the page after an edit. Its own address names the version that the page shows.
const version = new URL(import.meta.url).searchParams.get('version');
let edits;

// A browser has only six connections to a server for all its tabs, so a hidden one gives its own back.
function listen() {
  edits?.close();
  if (document.hidden) return;
  edits = new EventSource(new URL('edits', import.meta.url));
  edits.addEventListener('message', ({ data }) => data !== version && location.reload());
}

document.addEventListener('visibilitychange', listen);
listen();

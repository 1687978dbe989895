// What htmx leaves to the page. The shop works without either.

/** Shows the notice with this id, and hides the others. */
function show(id) {
  for (const notice of document.querySelectorAll('.notices [role=alert]')) notice.hidden = notice.id !== id;
}
addEventListener('htmx:beforeRequest', () => show(undefined));
addEventListener('htmx:sendError', () => show('offline'));
addEventListener('htmx:timeout', () => show('offline'));
addEventListener('htmx:responseError', () => show('failed'));

// A sorted list keeps its order in the other language.
addEventListener('htmx:pushedIntoHistory', () => {
  for (const link of document.querySelectorAll('a[hreflang]')) link.search = location.search;
});

// A browser may keep a whole page for Back, with its old stock, even though it was sent as `no-store`.
addEventListener('pageshow', (event) => event.persisted && location.reload());

// The server's errors come in place, and in the page's language. With no scripts the browser checks first.
for (const form of document.forms) form.noValidate = true;

// Runs axe-core on the example in a frame, and lists what it finds.
const AXE = new URL('axe.js', import.meta.url);

let latest;
let turn = Promise.resolve();

/** With no `frame`, the example has an error. axe-core can't run twice at once, so the checks take turns. */
export function checkAccessibility(frame) {
  const check = (latest = {});
  turn = turn.then(async () => {
    if (check !== latest) return;
    try {
      const results = frame && (await runAxe(frame));
      if (check !== latest) return;
      if (results) showResults(results);
      else show('–', 'There is nothing to check until the error is mended.');
    } catch (error) {
      if (check === latest) show('–', `The check could not run: ${error.message}`);
    }
  });
}

function runAxe({ contentWindow: view, contentDocument: page }) {
  return new Promise((resolve, reject) => {
    const run = () => {
      const example = exampleIn(page);
      // A fragment needn't stand in a landmark.
      const options = { preload: false, rules: example ? { region: { enabled: false } } : {} };
      if (example?.length === 0) resolve({ violations: [], incomplete: [], passes: [] });
      else view.axe.run(example ? { include: example } : page, options).then(resolve, reject);
    };
    // What a page has under way ends with it, and would keep the next check waiting.
    view.addEventListener('pagehide', () => reject(new Error('The frame has left its page.')));
    if (view.axe) return run();
    const onerror = () => reject(new Error("The page's Content-Security-Policy refuses axe-core."));
    page.head.append(Object.assign(page.createElement('script'), { src: AXE, onload: run, onerror }));
  });
}

/** The elements between the example's two comments, and none of the layout's. A whole page has no such comments. */
function exampleIn(page) {
  const comments = page.createTreeWalker(page, NodeFilter.SHOW_COMMENT);
  while (comments.nextNode() && comments.currentNode.data !== 'example');
  if (comments.currentNode.data !== 'example') return undefined;
  const elements = [];
  for (let node = comments.currentNode; node && node.data !== '/example'; node = node.nextSibling) {
    if (node.nodeType === Node.ELEMENT_NODE) elements.push(node);
  }
  return elements;
}

function showResults({ violations, incomplete, passes }) {
  const count = ({ length }, noun) => `${length} ${noun}${length === 1 ? '' : 's'}`;
  const review = incomplete.length > 0 ? `, and left ${count(incomplete, 'rule')} for you to judge` : '';
  const found = violations.length > 0 ? count(violations, 'violation') : 'no violations';
  const items = [
    ...violations.map((rule) => itemOf(rule, rule.impact, 'bad')),
    ...incomplete.map((rule) => itemOf(rule, 'review', 'unsure')),
  ];
  const summary = `axe-core found ${found}${review}. The example passes ${count(passes, 'rule')}.`;
  show(violations.length, summary, violations.length > 0 ? 'bad' : 'good', items);
}

function show(count, summary, tone = '', items = []) {
  Object.assign(document.getElementById('findings-count'), {
    textContent: count,
    className: `badge ${tone}`,
  });
  document.getElementById('findings-summary').textContent = summary;
  document.getElementById('findings').replaceChildren(...items);
}

function itemOf({ help, helpUrl, nodes }, label, tone) {
  const item = document.getElementById('finding').content.cloneNode(true);
  Object.assign(item.querySelector('.badge'), { textContent: label, className: `badge ${tone}` });
  Object.assign(item.querySelector('a'), { textContent: help, href: helpUrl });
  const pattern = item.querySelector('ul li');
  const places = nodes.map(({ html, failureSummary = '' }) => {
    const place = pattern.cloneNode(true);
    place.querySelector('code').textContent = html;
    place.querySelector('.note').textContent = failureSummary;
    return place;
  });
  pattern.replaceWith(...places);
  return item;
}

// Keeps the controls' values in the address, and shows what the server makes of that.
import { checkAccessibility } from './accessibility.js';
import { writeAddress } from './address.js';

const TYPING_MILLISECONDS = 120;

const textOf = (field) => (field.type === 'checkbox' ? String(field.checked) : field.value);

function isValid(field) {
  let fault = field.validity.badInput ? 'This is no number. ' : '';
  try {
    if (field.dataset.kind === 'json' && field.value) JSON.parse(field.value);
  } catch {
    fault = 'This is not valid JSON yet. ';
  }
  field.setAttribute('aria-invalid', fault !== '');
  field.parentNode.querySelector('.invalid').textContent = fault;
  return !fault;
}

let latest;

async function refresh() {
  const address = (latest = location.href);
  const text = await (await fetch(address)).text();
  if (address !== latest) return;
  const page = new DOMParser().parseFromString(text, 'text/html');
  for (const part of page.querySelectorAll('[data-live]')) document.getElementById(part.id).replaceWith(part);

  const [frame, next] = [document, page].map((each) => each.querySelector('#result iframe'));
  // A frame that stays doesn't flicker, and `replace` keeps it out of the history.
  if (frame && next) frame.contentWindow.location.replace(new URL(next.getAttribute('src'), address));
  else document.getElementById('result').replaceChildren(...page.getElementById('result').childNodes);
  if (!next) checkAccessibility(undefined);
}

export function startControls() {
  const form = document.getElementById('controls');
  if (!form) return;
  const fields = [...form.querySelectorAll('[data-initial]')];
  let timer;
  const update = () => {
    const changes = fields
      .filter(isValid)
      .map((field) => [field.name, textOf(field) === field.dataset.initial ? null : textOf(field)]);
    clearTimeout(timer);
    timer = setTimeout(() => {
      writeAddress(Object.fromEntries(changes));
      refresh();
    }, TYPING_MILLISECONDS);
  };
  form.addEventListener('input', update);
  form.addEventListener('submit', (event) => event.preventDefault());
  form.addEventListener('reset', (event) => {
    // The form's own defaults are the values that the address had.
    event.preventDefault();
    for (const field of fields) {
      if (field.type === 'checkbox') field.checked = field.dataset.initial === 'true';
      else field.value = field.dataset.initial;
    }
    update();
  });
}

// Gives each frame the chosen width, scaled down if that is too wide, and the height of its content.
import { readAddress, writeAddress } from './address.js';

const MOST_OF_WINDOW = 0.75;

const frames = () => document.querySelectorAll('.stage iframe');

function fit(frame) {
  const device = frame.parentNode;
  const room = device.parentNode.clientWidth;
  const width = Number(document.querySelector('[name=width]:checked').dataset.pixels ?? room);
  const scale = Math.min(1, room / width);
  Object.assign(frame.style, { width: `${width}px`, scale });

  // It is measured at its least height, so that it can shrink, and so that a page of 100vh doesn't grow for ever.
  const least = parseFloat(getComputedStyle(device).minHeight);
  frame.style.height = `${least / scale}px`;
  const content = frame.contentDocument?.documentElement?.scrollHeight ?? 0;
  const height = Math.max(least, Math.min(Math.ceil(content * scale), innerHeight * MOST_OF_WINDOW));
  frame.style.height = `${height / scale}px`;
  Object.assign(device.style, { width: `${width * scale}px`, height: `${height}px` });
  document.getElementById('size').textContent =
    `${width} px${scale < 1 ? ` at ${Math.round(scale * 100)}%` : ''}`;
}

function watchInside(frame) {
  const view = frame.contentWindow;
  const refit = () => requestAnimationFrame(() => frame.isConnected && fit(frame));
  new view.ResizeObserver(refit).observe(view.document.documentElement);
  // A menu that opens outside the flow changes no element's size.
  for (const type of ['click', 'keyup']) view.addEventListener(type, refit, true);

  // An example's links and forms lead to pages that the gallery doesn't have.
  view.addEventListener('submit', (event) => event.target.method !== 'dialog' && event.preventDefault());
  view.addEventListener('click', (event) => {
    const link = event.target.closest('a[href]:not([href^="#"], [target="_blank"])');
    if (link) event.preventDefault();
  });
}

/** `onChange` gets a frame when it has a new page or a new width. */
export function startFrames(onChange) {
  const choices = [...document.getElementsByName('width')];
  if (choices.length === 0) return;
  (choices.find(({ value }) => value === readAddress('width')) ?? choices[0]).checked = true;
  choices[0].closest('fieldset').addEventListener('change', ({ target }) => {
    writeAddress({ width: target.value || null });
    frames().forEach(fit);
    frames().forEach(onChange);
  });

  const follow = (frame) => {
    fit(frame);
    if (frame.contentDocument) watchInside(frame);
    onChange(frame);
  };
  document.addEventListener('load', ({ target }) => target.matches('.stage iframe') && follow(target), true);
  addEventListener('resize', () => frames().forEach(fit));
  for (const frame of frames()) {
    const page = frame.contentDocument;
    if (page.readyState === 'complete' && page.URL !== 'about:blank') follow(frame);
    else fit(frame);
  }
}

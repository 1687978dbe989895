// Gives each frame the chosen width, scaled down if that is too wide, and the height of its content.
import { readAddress, writeAddress } from './address.js';

/** A page that is always as high as its frame, and a little more, must not grow for ever. */
const MOST_OF_WINDOW = 0.75;

const frames = () => document.querySelectorAll('.stage iframe');

function fit(frame) {
  const device = frame.parentNode;
  const room = device.parentNode.clientWidth;
  const width = Number(document.querySelector('[name=width]:checked').dataset.pixels ?? room);
  const scale = Math.min(1, room / width);
  Object.assign(frame.style, { width: `${width}px`, scale });

  const root = frame.contentDocument?.documentElement;
  // What is positioned outside the flow, as an open menu is, shows only in the height that scrolls.
  const content = root?.scrollHeight > root?.clientHeight ? root.scrollHeight : (root?.offsetHeight ?? 0);
  const least = parseFloat(getComputedStyle(device).minHeight);
  const height = Math.max(least, Math.min(Math.ceil(content * scale), innerHeight * MOST_OF_WINDOW));
  frame.style.height = `${height / scale}px`;
  Object.assign(device.style, { width: `${width * scale}px`, height: `${height}px` });
  document.getElementById('size').textContent =
    `${width} px${scale < 1 ? ` at ${Math.round(scale * 100)}%` : ''}`;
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
    const root = frame.contentDocument?.documentElement;
    if (root)
      new frame.contentWindow.ResizeObserver(() => requestAnimationFrame(() => fit(frame))).observe(root);
    fit(frame);
    onChange(frame);
  };
  document.addEventListener('load', ({ target }) => target.matches('.stage iframe') && follow(target), true);
  addEventListener('resize', () => frames().forEach(fit));
  for (const frame of frames()) {
    const page = frame.contentDocument;
    if (page.readyState === 'complete' && page.URL !== 'about:blank') follow(frame);
    else fit(frame);
  }
  if (frames().length === 0) onChange(undefined);
  document.addEventListener('frameless', () => onChange(undefined));
}

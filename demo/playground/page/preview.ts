// A link's new window is refused by the sandbox, so a click can't take the preview elsewhere.
const HEAD = `<!doctype html><html lang="en"><base target="_blank">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">`;

/** Shows HTML in a frame that runs no script and loads nothing. */
export function showPreview(holder: HTMLElement, html: string, css: string): void {
  // A new frame each time adds nothing to the browser's history. It covers the old one once it has loaded.
  const frame = document.createElement('iframe');
  frame.title = 'The rendered page';
  frame.setAttribute('sandbox', '');
  frame.srcdoc = `${HEAD}<style>${css} body { padding: 1rem; }</style><body>${html}`;
  frame.onload = () => {
    while (frame.previousSibling) frame.previousSibling.remove();
  };
  holder.append(frame);
}

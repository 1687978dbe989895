// The page in an example's frame.
import { findHeadEnd } from '../../page/head.js';

/** The page's script finds the example between these, and has no more than that checked for accessibility. */
const [START, END] = ['<!--example-->', '<!--/example-->'];
/** Put before an example, this head takes all its assets, even if the example is a page with a head of its own. */
export const LEAD = `<head></head>${START}\n`;
/** What a layout gets as `content`. No engine escapes it, and no filter of case changes it. */
export const PLACEHOLDER = '7310946285013377';

const ASSET = /<(script|style)[\s>][^]*?<\/\1>|<link\s[^>]*>|[^]/gi;

export interface Output {
  readonly html: string;
  readonly assets: string;
}

/** Takes apart what `LEAD` and an example gave. One that extends a layout prints no lead. */
export function splitOutput(output: string): Output {
  const end = output.indexOf(`</head>${START}`);
  if (end < 0) return { html: output.trim(), assets: '' };
  return {
    html: output.slice(end + `</head>${START}`.length).trim(),
    assets: output.slice('<head>'.length, end),
  };
}

export function isWholePage({ html }: Output): boolean {
  return /^(<!--(?:(?!-->)[^])*-->|\s)*<(!doctype|html)[\s>]/i.test(html);
}

/** The example in a rendered layout, or as it is with none. An asset that the layout has too is not repeated. */
export function frameOf({ html, assets }: Output, layout: string | undefined): string {
  const page = layout?.replaceAll(PLACEHOLDER, () => START + html + END) ?? html;
  const missing = assets.replace(ASSET, (asset) =>
    asset.length > 1 && layout?.includes(asset) ? '' : asset,
  );
  const at = findHeadEnd(page);
  return page.slice(0, at) + missing + page.slice(at);
}

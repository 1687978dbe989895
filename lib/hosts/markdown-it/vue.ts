/**
 * Keeps Vue from reading a `{{` that a tag has printed as code. The author's own `{{ … }}` in a body stays code,
 * as long as the tag prints that body unchanged.
 */
export class VueGuard {
  /** The rendered bodies that hold a `{{`. */
  private readonly bodies: string[] = [];

  allow(body: string): string {
    if (body.includes('{{')) this.bodies.push(body);
    return body;
  }

  guard(runTag: () => string | Promise<string>): string | Promise<string> {
    const first = this.bodies.length;
    const escape = (html: string) => escapeAround(html, this.bodies.slice(first).reverse());
    const html = runTag();
    return typeof html === 'string' ? escape(html) : html.then(escape);
  }
}

/** `bodies` has the outer ones first, since those hold the inner ones. */
function escapeAround(html: string, bodies: readonly string[]): string {
  if (!html.includes('{')) return html;
  let pieces = [html];
  for (const body of bodies) {
    // The pieces at odd places are bodies.
    pieces = pieces.flatMap((piece, index) =>
      index % 2 ? piece : piece.split(body).flatMap((text, at) => (at === 0 ? text : [body, text])),
    );
  }
  // A brace at the edge of a piece could pair with one beside it.
  return pieces
    .map((piece, index) => (index % 2 ? piece : piece.replace(/\{(?=\{|$)|^\{/g, '&#123;')))
    .join('');
}

export { attrs } from './escaping/attrs.js';
export { html } from './escaping/html.js';

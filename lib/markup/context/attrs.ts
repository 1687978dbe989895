export { attrs } from '../attrs.js';

export { warnOnce } from '../errors/warnings.js';

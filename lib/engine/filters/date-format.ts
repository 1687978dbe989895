export { formatDate } from '../values/date-format.js';

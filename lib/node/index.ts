export { expressEngine, type ExpressEngine } from './express.js';
export { expressFragments } from './express-fragments.js';
export { fileLoader, type FileLoaderOptions } from './file-loader.js';

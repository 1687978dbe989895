export { expressEngine, type ExpressEngine } from './express.js';
export { fileLoader, type FileLoaderOptions } from './file-loader.js';

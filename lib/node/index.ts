export { fileLoader, type FileLoaderOptions } from './file-loader.js';

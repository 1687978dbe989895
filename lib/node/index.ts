export { loadComponents, type LoadComponentsOptions } from './components.js';
export { expressEngine, type ExpressEngine } from './express.js';
export { expressAssets } from './express-assets.js';
export { expressMiddleware } from './express-middleware.js';
export { fileLoader, type FileLoaderOptions } from './file-loader.js';

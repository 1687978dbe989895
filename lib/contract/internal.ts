// What our own hosts use of the core beyond `easytag/adapter`. None of it is a promise to users.
export type { TagCompiler } from '../compile/tag-compiler.js';
export { findTypo } from '../compile/typos.js';
export { usageOf } from '../compile/usage.js';
export { AROUND_LINK, INSTALL_OPTIONS, type AroundLink } from '../run/host.js';
export { extend } from '../run/carrier.js';
export { carrierFor, joining, Render, startRender } from '../run/render.js';
export { checkRequestOptions } from '../run/request.js';
export { collect } from '../library/contents.js';
export { filterArgumentProblem } from '../library/filter.js';
export { ASSETS, inOrder, mergeAssets, type Assets } from '../markup/assets.js';
export { assetFiles } from '../page/asset-files.js';
export { findCopies, writeAssets } from '../page/assets.js';
export { isData } from '../page/head.js';
export { ownPage } from '../page/page.js';
export { fork } from '../page/fork.js';
export { renderInPasses } from '../page/passes.js';
export { checkOptions } from '../tag/names.js';
export { isAsyncFunction } from '../tag/define.js';

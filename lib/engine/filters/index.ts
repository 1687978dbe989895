import type { BuiltInFilter } from './filter.js';

export const builtInFilters: ReadonlyMap<string, BuiltInFilter> = new Map();

import { profile as builtin } from '../engine/profile.js';
import type { HostProfile } from '../compile/profile.js';
import { profile as edge } from '../hosts/edge/profile.js';
import { profile as handlebars } from '../hosts/handlebars/profile.js';
import { profile as liquid } from '../hosts/liquid/profile.js';
import { profile as markdown } from '../hosts/markdown-it/profile.js';
import { profile as nunjucks } from '../hosts/nunjucks/profile.js';
import { profile as twig } from '../hosts/twig/profile.js';
import { profile as vento } from '../hosts/vento/profile.js';
import type { AnyHostName } from './load-host.js';

/** Unlike a driver, a profile needs no engine, which may be installed only inside Eleventy. */
export const PROFILES: Record<AnyHostName, HostProfile> = {
  builtin,
  nunjucks,
  liquid,
  handlebars,
  twig,
  vento,
  edge,
  markdown,
};

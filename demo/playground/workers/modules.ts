import * as easytag from 'easytag';
import * as component from 'easytag/component';
import * as engine from 'easytag/engine';

/** What the Tags pane can import. */
export const MODULES: Record<string, object> = {
  easytag,
  'easytag/component': component,
  'easytag/engine': engine,
};

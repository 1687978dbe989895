import type { Pane } from '../messages.js';

export type Draft = Record<Pane | 'example' | 'engine', string>;

const KEY = 'easytag-playground';

/** Keeps the work through a reload of this tab. */
export function saveDraft(draft: Draft): void {
  try {
    sessionStorage.setItem(KEY, JSON.stringify(draft));
  } catch {
    // Storage may be full or turned off, and the playground works without it.
  }
}

export function loadDraft(): Draft | undefined {
  try {
    return JSON.parse(sessionStorage.getItem(KEY)!) ?? undefined;
  } catch {
    return undefined;
  }
}

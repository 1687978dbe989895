// Edited work is kept in the browser. Each draft has a key of its own, so that tabs don't overwrite each other.
import { isEdited, isSameText, readWork, type Work } from './work.js';

const PREFIX = 'easytag-playground:';
const MOST_DRAFTS = 50;

export interface Draft {
  key: string;
  savedAt: number;
  work: Work;
}

/** The latest first. */
export function listDrafts(): Draft[] {
  const keys = withStorage((storage) => Object.keys(storage).filter((key) => key.startsWith(PREFIX))) ?? [];
  return keys.flatMap((key) => readDraft(key) ?? []).sort((a, b) => b.savedAt - a.savedAt);
}

/** Saves work over the draft that it was edited from. Gives nothing for an example, or if it can't be saved. */
export function saveDraft(work: Work, from?: Draft): Draft | undefined {
  const stored = from && readDraft(from.key);
  // If another tab has edited that draft since, both versions are kept.
  const own = stored && isSameText(stored.work, from.work) ? stored : undefined;
  return withStorage((storage) => {
    if (!isEdited(work)) return void (own && storage.removeItem(own.key));
    const savedAt = Date.now();
    const known = own ?? listDrafts().find((draft) => isSameText(draft.work, work));
    const key = known?.key ?? PREFIX + crypto.getRandomValues(new Uint32Array(2)).join('-');
    storage.setItem(key, JSON.stringify({ savedAt, work }));
    if (!known) for (const old of listDrafts().slice(MOST_DRAFTS)) storage.removeItem(old.key);
    return { key, savedAt, work };
  });
}

function readDraft(key: string): Draft | undefined {
  return withStorage((storage) => {
    const { savedAt, work } = JSON.parse(storage.getItem(key)!);
    return { key, savedAt: Number(savedAt), work: readWork(work) };
  });
}

function withStorage<T>(use: (storage: Storage) => T): T | undefined {
  try {
    return use(localStorage);
  } catch {
    // Storage may be full, turned off or hold something else. The address holds the work too.
    return undefined;
  }
}

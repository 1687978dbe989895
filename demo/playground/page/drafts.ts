// Edited work is kept in the browser. Each draft has a key of its own, so that tabs don't overwrite each other.
import { isEdited, isSameText, readWork, type Work } from './work.js';

const PREFIX = 'easytag-playground:';
const TAB_KEY = 'easytag-playground';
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
    const known = own ?? listDrafts().find((draft) => isSameText(draft.work, work));
    // Only an edit moves a draft to the top, so the menu holds still while one steps through it.
    const savedAt = known && isSameText(known.work, work) ? known.savedAt : Date.now();
    const key = known?.key ?? PREFIX + crypto.getRandomValues(new Uint32Array(2)).join('-');
    storage.setItem(key, JSON.stringify({ savedAt, work }));
    if (!known) for (const old of listDrafts().slice(MOST_DRAFTS)) storage.removeItem(old.key);
    return { key, savedAt, work };
  });
}

/** The address follows the work only after a pause. So the tab keeps the work that its address stands for. */
export function keepInTab(work: Work): void {
  withStorage(() => sessionStorage.setItem(TAB_KEY, JSON.stringify({ hash: location.hash, work })));
}

/** The work that this tab showed at this address, before a reload. */
export function workInTab(): Work | undefined {
  return withStorage(() => {
    const { hash, work } = JSON.parse(sessionStorage.getItem(TAB_KEY)!);
    return hash === location.hash ? readWork(work) : undefined;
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

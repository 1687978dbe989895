// Tools show a broken file's error beside the components that work, though it is the user's module that loads them.

// That module may use another copy of this package.
const KEEPS: unique symbol = Symbol.for('easytag.keepsBrokenFiles');
const shared = globalThis as { [KEEPS]?: number };

/** While `job` runs, a file that can't be compiled doesn't fail its folder. Its tag has the `fault`, and each use throws it. */
export async function keepingBrokenFiles<T>(job: () => T): Promise<Awaited<T>> {
  shared[KEEPS] = (shared[KEEPS] ?? 0) + 1;
  try {
    return await job();
  } finally {
    shared[KEEPS]--;
  }
}

export function keepsBrokenFiles(): boolean {
  return Boolean(shared[KEEPS]);
}

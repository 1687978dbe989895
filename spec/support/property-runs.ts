/** Seeded and quick. `PROPERTY_SCALE=100 PROPERTY_SEED=7 npm test -- --timeout 0` makes a long run. */
export function runs(count) {
  return {
    seed: Number(process.env.PROPERTY_SEED ?? 2026),
    numRuns: count * Number(process.env.PROPERTY_SCALE ?? 1),
  };
}

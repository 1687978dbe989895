interface Table<Key, Value> {
  has(key: Key): boolean;
  get(key: Key): Value | undefined;
  set(key: Key, value: Value): unknown;
}

/** The table's value for `key`, which `make` gives the first time. */
export function remember<Key, Value>(table: Table<Key, Value>, key: Key, make: () => Value): Value {
  let value = table.get(key);
  if (value === undefined && !table.has(key)) table.set(key, (value = make()));
  return value as Value;
}

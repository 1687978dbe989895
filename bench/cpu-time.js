function cpuMicroseconds() {
  const { user, system } = process.cpuUsage();
  return user + system;
}

/** The CPU time of one render in microseconds, as the mean of `count`. */
export async function cpuTime(render, count) {
  const start = cpuMicroseconds();
  for (let i = 0; i < count; i++) {
    const output = render();
    // Measuring the bytes flattens the string, as sending it would.
    Buffer.byteLength(typeof output === 'string' ? output : await output);
  }
  return (cpuMicroseconds() - start) / count;
}

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Timing for the benchmarks. CPU time is used throughout, since it holds up best on a busy machine. */

/** Milliseconds of CPU that `work` takes, on all of the process's threads. */
export function cpuTime(work) {
  const before = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000;
}

export function summarise(values) {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return {
    median: (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2,
    least: sorted[0],
    most: sorted.at(-1),
  };
}

/** The median with its spread: `1.20 ms (1.10 to 1.40)`. */
export function describe(values, unit) {
  const { median, least, most } = summarise(values);
  const show = (value) => (value >= 100 ? value.toFixed(0) : value.toPrecision(3));
  return `${show(median)} ${unit} (${show(least)} to ${show(most)})`;
}

export function repeat(times, measure) {
  return Array.from({ length: times }, (_, index) => measure(index));
}

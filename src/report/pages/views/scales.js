// The axes of a plot. Numbers come as decimal strings and may be far beyond the range of doubles,
// so they are only ever handled as logarithms or as ratios.

/** @typedef {{place: (digits: string) => number, ticks: [number, string][], note?: string}} Scale places are 0..1 */

/** @param {string} digits */
function log10(digits) {
  const leading = digits.slice(0, 15);
  return Math.log10(Number(leading)) + digits.length - leading.length;
}

/** @param {number} exponent */
function power(exponent) {
  return `10${[...String(exponent)].map((digit) => '⁰¹²³⁴⁵⁶⁷⁸⁹'[Number(digit)]).join('')}`;
}

/** @param {string} digits */
export function shorten(digits) {
  const size = digits.replace('-', '');
  if (size.length <= 7) return digits;
  const mantissa = `${size[0]}.${size.slice(1, 3)}`.replace(/\.?0*$/, '');
  const sign = size === digits ? '' : '-';
  return sign + (mantissa === '1' ? '' : `${mantissa}×`) + power(size.length - 1);
}

/**
 * The smallest of 1, 2, 5, 10, 20, ... that divides `span` into at most eight parts.
 * @param {bigint} span
 */
function roundStep(span) {
  let step = BigInt(`1${'0'.repeat(Math.max(String(span).length - 2, 0))}`);
  for (let i = 0; step * 8n < span; i += 1) step = i % 3 === 1 ? (step * 5n) / 2n : step * 2n;
  return step;
}

/** @type {(low: bigint, high: bigint) => Scale} */
export function linearScale(low, high) {
  const span = high > low ? high - low : 1n;
  const step = roundStep(span);
  /** @type {Scale} */
  const scale = { place: (digits) => Number(((BigInt(digits) - low) * 10000n) / span) / 10000, ticks: [] };
  for (let at = (low / step) * step; at <= high; at += step) {
    if (at >= low) scale.ticks.push([scale.place(String(at)), shorten(String(at))]);
  }
  return scale;
}

/**
 * 0 has no logarithm, and is drawn where 1 is.
 * @type {(values: string[]) => Scale}
 */
export function logScale(values) {
  const logOf = (/** @type {string} */ digits) => Math.max(log10(digits), 0);
  const logs = values.map(logOf);
  const low = Math.floor(logs.reduce((a, b) => Math.min(a, b)));
  const high = Math.max(Math.ceil(logs.reduce((a, b) => Math.max(a, b))), low + 1);
  const step = Number(roundStep(BigInt(high - low)));
  /** @type {Scale} */
  const scale = { place: (digits) => (logOf(digits) - low) / (high - low), ticks: [] };
  for (let at = Math.ceil(low / step) * step; at <= high; at += step) {
    scale.ticks.push([(at - low) / (high - low), at < 4 ? String(10 ** at) : power(at)]);
  }
  return scale;
}

/**
 * Inputs that grow by leaps get a logarithmic scale, of one more than each so that 0 has a place.
 * @type {(values: string[]) => Scale}
 */
export function inputScale(values) {
  const [low, high] = [BigInt(values[0]), BigInt(values[values.length - 1])];
  const middle = BigInt(values[Math.floor(values.length / 2 - 0.25)]);
  if (low === high) return { place: () => 0.5, ticks: [[0.5, shorten(values[0])]] };
  if (low < 0n || values.length < 3 || (middle - low) * 8n > high - low) return linearScale(low, high);
  const logOf = (/** @type {string | bigint} */ digits) => log10(String(BigInt(digits) + 1n));
  if (logOf(high) - logOf(low) < 1) return linearScale(low, high);
  /** @type {Scale} */
  const { place, ticks } = { place: (digits) => (logOf(digits) - logOf(low)) / (logOf(high) - logOf(low)), ticks: [] };
  values.forEach((value) => {
    if (!ticks.length || place(value) - ticks[ticks.length - 1][0] > 0.1) ticks.push([place(value), shorten(value)]);
  });
  return { place, ticks, note: ' (logarithmic)' };
}

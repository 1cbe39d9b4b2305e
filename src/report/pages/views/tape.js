// A tape, with the head and its state.

/** @typedef {{symbols: string[], head: number, cells: number[]}} Tape the cells hold positions in `symbols` */
/** @typedef {{read: number, write?: number, move?: 'L' | 'N' | 'R'}} Move */

/**
 * @param {HTMLElement} strip which is filled anew
 * @param {string[]} symbols of the cells that are shown
 * @param {string} blank
 * @param {number} head
 * @param {string} state
 */
export function showTape(strip, symbols, blank, head, state) {
  strip.style.setProperty('--cells', String(symbols.length));
  strip.replaceChildren(...symbols.map((symbol, i) => {
    const box = document.createElement('span');
    box.textContent = symbol;
    box.classList.toggle('blank', symbol === blank);
    box.classList.toggle('head', i === head);
    if (i === head) box.dataset.state = state;
    return box;
  }));
}

/**
 * Replays what each row writes. The tape stands still, unless the head would leave the strip.
 * @param {HTMLElement} strip
 * @param {Tape} tape as it is in the first row
 * @param {Move[]} rows
 * @returns {(index: number, state: string) => void} shows the tape as it is in that row
 */
export function replayTape(strip, tape, rows) {
  const MARGIN = 2;
  const cells = new Map(tape.cells.entries());
  const heads = [tape.head];
  rows.forEach((row, i) => heads.push(heads[i] + { L: -1, N: 0, R: 1 }[row.move ?? 'N']));
  const lowest = heads.reduce((a, b) => Math.min(a, b), 0) - 1;
  const highest = heads.reduce((a, b) => Math.max(a, b), tape.cells.length - 1) + 1;
  let first = lowest;
  let now = 0;

  return (index, state) => {
    const width = Math.min(Math.max(highest - lowest + 1, 9), window.innerWidth < 700 ? 11 : 31);
    const head = heads[index];
    for (; now < index; now++) cells.set(heads[now], rows[now].write ?? 0);
    for (; now > index; now--) cells.set(heads[now - 1], rows[now - 1].read);
    first = highest - lowest < width ? lowest : Math.min(Math.max(first, head + MARGIN + 1 - width), head - MARGIN);
    const symbols = Array.from({ length: width }, (_, i) => tape.symbols[cells.get(first + i) ?? 0]);
    showTape(strip, symbols, tape.symbols[0], head - first, state);
  };
}

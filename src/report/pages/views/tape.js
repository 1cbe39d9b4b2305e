// Tapes, each with its head, and the state above the first.

/** @typedef {{head: number, cells: number[]}} Tape the cells hold positions in a list of symbols */
/** @typedef {{read: number, write: number, move: 'L' | 'N' | 'R'}} Move */
/** @typedef {{symbols: string[], head: number}} Strip the cells of one tape that are shown */

/**
 * @param {Strip} strip
 * @param {string} blank
 * @param {string} state
 */
function drawStrip({ symbols, head }, blank, state) {
  const row = document.createElement('div');
  row.replaceChildren(...symbols.map((symbol, i) => {
    const box = document.createElement('span');
    box.textContent = symbol;
    box.classList.toggle('blank', symbol === blank);
    box.classList.toggle('head', i === head);
    if (i === head) box.dataset.state = state;
    return box;
  }));
  return row;
}

/**
 * @param {HTMLElement} panel which is filled anew
 * @param {Strip[]} strips
 * @param {string} blank
 * @param {string} state
 */
export function showTapes(panel, strips, blank, state) {
  panel.style.setProperty('--cells', String(Math.max(...strips.map(({ symbols }) => symbols.length))));
  panel.replaceChildren(...strips.map((strip) => drawStrip(strip, blank, state)));
}

/**
 * Replays what each row writes on one tape. The tape stands still, unless the head would leave the strip.
 * @param {Tape} tape as it is in the first row
 * @param {string[]} symbols
 * @param {Move[]} moves that lead from each row to the next
 * @returns {(index: number) => Strip} gives the tape as it is in that row
 */
export function replayTape(tape, symbols, moves) {
  const MARGIN = 2;
  const cells = new Map(tape.cells.entries());
  const heads = [tape.head];
  moves.forEach(({ move }, i) => heads.push(heads[i] + { L: -1, N: 0, R: 1 }[move]));
  const lowest = heads.reduce((a, b) => Math.min(a, b), 0) - 1;
  const highest = heads.reduce((a, b) => Math.max(a, b), tape.cells.length - 1) + 1;
  let first = lowest;
  let now = 0;

  return (index) => {
    const width = Math.min(Math.max(highest - lowest + 1, 9), window.innerWidth < 700 ? 11 : 31);
    const head = heads[index];
    for (; now < index; now++) cells.set(heads[now], moves[now].write);
    for (; now > index; now--) cells.set(heads[now - 1], moves[now - 1].read);
    first = highest - lowest < width ? lowest : Math.min(Math.max(first, head + MARGIN + 1 - width), head - MARGIN);
    return { symbols: Array.from({ length: width }, (_, i) => symbols[cells.get(first + i) ?? 0]), head: head - first };
  };
}

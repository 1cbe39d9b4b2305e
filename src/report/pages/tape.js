// Draws a tape for the player, from the first row's cells and what each row writes.
'use strict';

/** @typedef {{states: string[], symbols: string[], head: number, cells: number[]}} Tape */
/** @typedef {{at: number, read: number, write?: number, move?: 'L' | 'N' | 'R'}} Move */

/**
 * @param {HTMLElement} strip
 * @param {Tape} tape
 * @param {Move[]} rows
 * @returns {(index: number) => void} shows the tape as it is in that row
 */
function makeTape(strip, tape, rows) {
  const MOST_CELLS = 31;
  const MARGIN = 2;
  const cells = new Map(tape.cells.entries());
  const heads = [tape.head];
  rows.forEach((row, i) => heads.push(heads[i] + { L: -1, N: 0, R: 1 }[row.move ?? 'N']));
  const lowest = heads.reduce((a, b) => Math.min(a, b), 0) - 1;
  const highest = heads.reduce((a, b) => Math.max(a, b), tape.cells.length - 1) + 1;
  const width = Math.min(Math.max(highest - lowest + 1, 9), MOST_CELLS);
  const boxes = Array.from({ length: width }, () => strip.appendChild(document.createElement('span')));
  let first = width === MOST_CELLS ? tape.head - (width >> 1) : lowest;
  let now = 0;
  strip.style.setProperty('--cells', String(width));

  return (index) => {
    for (; now < index; now++) cells.set(heads[now], rows[now].write ?? 0);
    for (; now > index; now--) cells.set(heads[now - 1], rows[now - 1].read);
    const head = heads[index];
    // The tape stands still, unless the head would leave the screen.
    if (highest - lowest >= width) first = Math.min(Math.max(first, head + MARGIN + 1 - width), head - MARGIN);
    else first = lowest;
    boxes.forEach((box, i) => {
      const symbol = cells.get(first + i) ?? 0;
      box.textContent = tape.symbols[symbol];
      box.classList.toggle('blank', symbol === 0);
      box.classList.toggle('head', first + i === head);
      box.dataset.state = first + i === head ? tape.states[rows[index].at] : '';
    });
  };
}

// Replays recorded rows. Nothing is computed here.
import { fitChart, lightNode } from './views/chart.js';
import { fitListing, lightLine } from './views/listing.js';
import { byId, dataOf, inputById } from './views/page.js';
import { showRegisters } from './views/registers.js';
import { replayTape, showTapes } from './views/tape.js';

/**
 * @typedef {{step: string, at: number, action: string, values?: string[], turns?: string, prints?: string,
 *   line?: number, next?: number, result?: string, moves?: import('./views/tape.js').Move[]}} Row
 */

/** @type {{registers: string[], result: string, lines: number[], rows: Row[]}} */
const { registers, result, lines, rows } = dataOf('data');
/** @type {{states: string[], symbols: string[], tapes: import('./views/tape.js').Tape[]} | null} */
const tape = dataOf('first-tape');
const replays = tape?.tapes.map((own, i) => replayTape(own, tape.symbols, rows.flatMap((row) => row.moves?.[i] ?? []))) ?? [];
const listing = /** @type {HTMLElement} */ (byId('stage').firstElementChild);
const slider = inputById('slider');
const last = rows.length - 1;
let shown = 0;
let timer = 0;

/** @param {Row} row */
function describe(row) {
  if (row.turns) return `next: ${row.action}, ${row.turns} turns`;
  if (row.result) return `halted, with the result ${row.result}`;
  if (row.action.startsWith('(')) return row.action;
  return shown === last ? `the recording ends before ${row.action}` : `next: ${row.action}`;
}

/** @param {number} index */
function show(index) {
  shown = Math.min(Math.max(index, 0), last);
  const row = rows[shown];
  slider.value = String(shown);
  byId('count').textContent = `${tape ? 'transition' : 'step'} ${row.step}`;
  byId('action').textContent = describe(row);
  inputById('back').disabled = shown === 0;
  inputById('step').disabled = shown === last;
  byId('output').textContent = `printed: ${rows.slice(0, shown).map((past) => past.prints ?? '').join('')}`;
  showRegisters(byId('registers'), registers, row.values ?? [],
    { before: rows[shown - 1]?.values, result: row.result && result });
  if (tape) showTapes(byId('tape'), replays.map((replay) => replay(shown)), tape.symbols[0], tape.states[row.at]);
  lightLine(listing, tape ? row.line : lines[row.at]);
  lightNode(byId('chart'), row.at, row.next);
}

function pause() {
  clearTimeout(timer);
  timer = 0;
  byId('play').textContent = 'Play';
}

function play() {
  byId('play').textContent = 'Pause';
  timer = window.setTimeout(() => {
    show(shown + 1);
    (shown === last ? pause : play)();
  }, Number(inputById('speed').value));
}

function togglePlaying() {
  if (timer) {
    pause();
    return;
  }
  if (shown === last) show(0);
  play();
}

/** @param {number} index */
function goTo(index) {
  pause();
  show(index);
}

/** @type {Record<string, () => void>} */
const keys = {
  ArrowLeft: () => goTo(shown - 1),
  ArrowRight: () => goTo(shown + 1),
  Home: () => goTo(0),
  End: () => goTo(last),
  ' ': togglePlaying,
};

document.addEventListener('keydown', (event) => {
  const isForControl = event.key === ' ' && event.target instanceof Element && event.target.matches('button, select');
  if (!keys[event.key] || isForControl || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  keys[event.key]();
});
byId('back').addEventListener('click', keys.ArrowLeft);
byId('step').addEventListener('click', keys.ArrowRight);
byId('play').addEventListener('click', togglePlaying);
slider.addEventListener('input', () => goTo(Number(slider.value)));
window.addEventListener('resize', () => fitListing(listing));

fitChart(byId('chart'));
byId('tape').hidden = !tape;
byId('chart').hidden = !byId('chart').querySelector('svg');
byId('output').hidden = !rows.some((row) => row.prints);
slider.max = String(last);
show(0);
fitListing(listing);

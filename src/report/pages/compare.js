// Draws steps against one argument. Numbers come as decimal strings and may be far beyond the range
// of doubles, so they are only ever handled as logarithms or as ratios.
'use strict';

const data = JSON.parse(document.getElementById('data').textContent);
const plot = document.getElementById('plot');
const logarithmic = document.getElementById('logarithmic');

const AREA = { left: 110, right: 900, top: 40, bottom: 495 };
const DASHES = ['', '12 6', '3 6', '14 5 3 5', '7 7', '20 5'];
const MARKERS = [
  'M-6 0a6 6 0 1 0 12 0a6 6 0 1 0-12 0', 'M-5.5-5.5h11v11h-11z', 'M0-8l7 13h-14z',
  'M0-8l8 8-8 8-8-8z', 'M0 8l7-13h-14z', 'M-2-7h4v5h5v4h-5v5h-4v-5h-5v-4h5z',
];
const LABEL_HEIGHT = 46;
const MOST_MARKERS = 40;

const axisName = (index) => 'xyzuvw'[index] || `x${index + 1}`;
const axes = data.rows[0].inputs.map((_, i) => [...new Set(data.rows.map((row) => row.inputs[i]))]);
const held = axes.map((values) => values[values.length - 1]);
let across = axes.findIndex((values) => axes.every((other) => other.length <= values.length));

function log10(digits) {
  const leading = digits.slice(0, 15);
  return Math.log10(Number(leading)) + digits.length - leading.length;
}

function power(exponent) {
  return `10${[...String(exponent)].map((digit) => '⁰¹²³⁴⁵⁶⁷⁸⁹'[digit]).join('')}`;
}

function shorten(digits) {
  const size = digits.replace('-', '');
  if (size.length <= 7) return digits;
  const mantissa = `${size[0]}.${size.slice(1, 3)}`.replace(/\.?0*$/, '');
  const sign = size === digits ? '' : '-';
  return sign + (mantissa === '1' ? '' : `${mantissa}×`) + power(size.length - 1);
}

function draw(parent, name, attributes, text) {
  const element = document.createElementNS(plot.namespaceURI, name);
  Object.entries(attributes).forEach(([key, value]) => element.setAttribute(key, value));
  if (text !== undefined) element.textContent = text;
  return parent.appendChild(element);
}

// The smallest of 1, 2, 5, 10, 20, ... that divides `span` into at most eight parts.
function roundStep(span) {
  let step = BigInt(`1${'0'.repeat(Math.max(String(span).length - 2, 0))}`);
  for (let i = 0; step * 8n < span; i += 1) step = i % 3 === 1 ? (step * 5n) / 2n : step * 2n;
  return step;
}

// A scale has `place`, from a decimal string to 0..1, and `ticks`, each a place and a text.
function linearScale(low, high) {
  const span = high > low ? high - low : 1n;
  const place = (digits) => Number(((BigInt(digits) - low) * 10000n) / span) / 10000;
  const step = roundStep(span);
  const ticks = [];
  for (let at = (low / step) * step; at <= high; at += step) {
    if (at >= low) ticks.push([place(at), shorten(String(at))]);
  }
  return { place, ticks };
}

// 0 has no logarithm, and is drawn where 1 is.
function logScale(values) {
  const logOf = (digits) => Math.max(log10(digits), 0);
  const logs = values.map(logOf);
  const low = Math.floor(logs.reduce((a, b) => Math.min(a, b)));
  const high = Math.max(Math.ceil(logs.reduce((a, b) => Math.max(a, b))), low + 1);
  const step = Number(roundStep(BigInt(high - low)));
  const ticks = [];
  for (let at = Math.ceil(low / step) * step; at <= high; at += step) {
    ticks.push([(at - low) / (high - low), at < 4 ? String(10 ** at) : power(at)]);
  }
  return { place: (digits) => (logOf(digits) - low) / (high - low), ticks };
}

// Inputs that grow by leaps get a logarithmic scale, of one more than each so that 0 has a place.
function inputScale(values) {
  const [low, high] = [BigInt(values[0]), BigInt(values[values.length - 1])];
  const middle = BigInt(values[Math.floor(values.length / 2 - 0.25)]);
  if (low === high) return { place: () => 0.5, ticks: [[0.5, shorten(values[0])]] };
  if (low < 0n || values.length < 3 || (middle - low) * 8n > high - low) return linearScale(low, high);
  const logOf = (digits) => log10(String(BigInt(digits) + 1n));
  if (logOf(high) - logOf(low) < 1) return linearScale(low, high);
  const place = (digits) => (logOf(digits) - logOf(low)) / (logOf(high) - logOf(low));
  const ticks = [];
  values.forEach((value) => {
    if (!ticks.length || place(value) - ticks[ticks.length - 1][0] > 0.1) ticks.push([place(value), shorten(value)]);
  });
  return { place, ticks, note: ' (logarithmic)' };
}

function stepScale(steps) {
  if (logarithmic.checked) return logScale(steps.length ? steps : ['1']);
  return linearScale(0n, steps.map(BigInt).reduce((a, b) => (a > b ? a : b), 1n));
}

const toX = (place) => AREA.left + place * (AREA.right - AREA.left);
const toY = (place) => AREA.bottom - place * (AREA.bottom - AREA.top);
const rowsShown = () => data.rows.filter((row) => row.inputs.every((value, i) => i === across || value === held[i]));
const hasHalted = (run) => run.status === 'halted';
const haltedSteps = (rows) => rows.flatMap((row) => row.runs).filter(hasHalted).map((run) => run.steps);

function drawAxes(xScale, yScale) {
  yScale.ticks.forEach(([place, text]) => {
    draw(plot, 'line', { class: 'grid', x1: AREA.left, x2: AREA.right, y1: toY(place), y2: toY(place) });
    draw(plot, 'text', { class: 'tick', x: AREA.left - 14, y: toY(place) + 6, 'text-anchor': 'end' }, text);
  });
  xScale.ticks.forEach(([place, text]) => {
    draw(plot, 'text', { class: 'tick', x: toX(place), y: AREA.bottom + 28, 'text-anchor': 'middle' }, text);
  });
  const others = held.map((value, i) => `${axisName(i)} = ${shorten(value)}`).filter((_, i) => i !== across);
  const title = axisName(across) + (xScale.note || '') + (others.length ? `, with ${others.join(', ')}` : '');
  draw(plot, 'text', { x: toX(0.5), y: AREA.bottom + 58, 'text-anchor': 'middle' }, title);
  draw(plot, 'text', { x: AREA.left - 14, y: AREA.top - 22, 'text-anchor': 'end' }, 'steps');
}

function drawMarker(group, index, x, y) {
  const shape = MARKERS[index % MARKERS.length];
  return draw(group, 'path', { class: 'marker', d: shape, transform: `translate(${x} ${y})` });
}

// A run that did not halt leaves a gap in the line. Returns where the line ends.
function drawSeries(program, index, rows, xScale, yScale) {
  const group = draw(plot, 'g', { style: `color: var(--series-${index % DASHES.length})` });
  const line = draw(group, 'path', { class: 'series', 'stroke-dasharray': DASHES[index % DASHES.length] });
  const end = { group, index, program, x: AREA.right, y: AREA.bottom };
  let path = '';
  rows.forEach((row, i) => {
    const run = row.runs[index];
    if (!hasHalted(run)) return;
    const isJoined = i > 0 && hasHalted(rows[i - 1].runs[index]);
    end.x = toX(xScale.place(row.inputs[across]));
    end.y = toY(yScale.place(run.steps));
    path += `${isJoined ? 'L' : 'M'}${end.x} ${end.y}`;
    if (isJoined && i % Math.ceil(rows.length / MOST_MARKERS)) return;
    draw(drawMarker(group, index, end.x, end.y), 'title', {}, `${program.name}: ${shorten(run.steps)} steps`);
  });
  line.setAttribute('d', path);
  return end;
}

// Each line is named at its end, and the names are pushed apart.
function drawNames(ends) {
  const height = Math.min(LABEL_HEIGHT, (AREA.bottom - AREA.top) / ends.length);
  const clip = (text, most) => (text.length > most ? `${text.slice(0, most - 1)}…` : text);
  let lowest = AREA.top - height;
  ends.sort((a, b) => a.y - b.y).forEach((end, i) => {
    lowest = Math.min(Math.max(end.y, lowest + height), AREA.bottom - (ends.length - 1 - i) * height);
    const x = AREA.right + 44;
    if (end.x === AREA.right) {
      draw(end.group, 'line', { class: 'leader', x1: end.x + 10, y1: end.y, x2: x - 10, y2: lowest });
    }
    drawMarker(end.group, end.index, x, lowest);
    draw(end.group, 'text', { class: 'name', x: x + 14, y: lowest + 7 }, clip(end.program.name, 26));
    const { proved_steps: proved, fitted_steps: fitted } = end.program;
    const formula = proved || (fitted && `${fitted} (fitted)`);
    if (formula && height === LABEL_HEIGHT) {
      const text = draw(end.group, 'text', { class: 'formula', x: x + 14, y: lowest + 27 }, clip(formula, 34));
      draw(text, 'title', {}, formula);
    }
  });
}

function redraw() {
  const rows = rowsShown();
  const xScale = inputScale(axes[across]);
  const yScale = stepScale(haltedSteps(rows));
  plot.textContent = '';
  drawAxes(xScale, yScale);
  drawNames(data.programs.map((program, index) => drawSeries(program, index, rows, xScale, yScale)));
  document.querySelectorAll('[data-axis]').forEach((label) => {
    label.hidden = Number(label.dataset.axis) === across;
  });
}

function addChoice(text, options, selected, choose) {
  const label = document.createElement('label');
  const select = document.createElement('select');
  options.forEach((option, i) => select.add(new Option(option, i, false, i === selected)));
  select.addEventListener('change', () => {
    choose(select.selectedIndex);
    redraw();
  });
  label.append(text, select);
  return document.getElementById('choices').appendChild(label);
}

function addChoices() {
  if (axes.filter((values) => values.length > 1).length < 2) return;
  addChoice('across: ', axes.map((_, i) => axisName(i)), across, (index) => { across = index; });
  axes.forEach((values, i) => {
    const choose = (index) => { held[i] = values[index]; };
    addChoice(`${axisName(i)} = `, values.map(shorten), values.length - 1, choose).dataset.axis = i;
  });
}

function markDisagreements() {
  document.querySelectorAll('#runs tbody tr').forEach((row) => {
    row.classList.toggle('differs', /^(DIFFER|gives:)$/.test(row.cells[axes.length].textContent));
  });
}

function spansManyPowers() {
  const lengths = haltedSteps(rowsShown()).map((steps) => steps.length);
  const shortest = lengths.reduce((a, b) => Math.min(a, b), Infinity);
  return lengths.some((length) => length >= shortest + 3);
}

document.getElementById('fitted').hidden = !data.programs.some((program) => program.proved_steps || program.fitted_steps);
logarithmic.checked = spansManyPowers();
logarithmic.addEventListener('change', redraw);
addChoices();
markDisagreements();
redraw();

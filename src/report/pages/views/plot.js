// Draws steps against one argument, with a line for each program and their formulas below.
import { inputScale, linearScale, logScale, shorten } from './scales.js';

/** @typedef {{name: string, proved_steps: string | null, fitted_steps: string | null}} Plotted */
/** @typedef {{inputs: string[], runs: {status: string, steps: string, transitions?: string}[]}} PlotRow */
/** @typedef {{programs: Plotted[], rows: PlotRow[]}} Comparison as `compare --format json` gives it */
/** @typedef {import('./scales.js').Scale} Scale */
/**
 * @typedef {object} Frame
 * @property {SVGElement} svg
 * @property {{left: number, right: number, top: number, bottom: number}} area
 * @property {Scale} x
 * @property {Scale} y
 * @property {PlotRow[]} rows those that are shown
 * @property {number} across the axis that varies
 */

const DASHES = ['', '12 6', '3 6', '14 5 3 5', '7 7', '20 5', '2 4', '10 3'];
const MARKERS = [
  'M-6 0a6 6 0 1 0 12 0a6 6 0 1 0-12 0', 'M-5.5-5.5h11v11h-11z', 'M0-8l7 13h-14z',
  'M0-8l8 8-8 8-8-8z', 'M0 8l7-13h-14z', 'M-2-7h4v5h5v4h-5v5h-4v-5h-5v-4h5z', 'M-8 0l13-7v14z', 'M8 0l-13-7v14z',
];
const MOST_MARKERS = 40;

const axisName = (/** @type {number} */ index) => 'xyzuvw'[index] || `x${index + 1}`;
const colourOf = (/** @type {number} */ index) => `color: var(--series-${index % DASHES.length})`;
/** @type {(frame: Frame, place: number) => number} */
const toX = ({ area }, place) => area.left + place * (area.right - area.left);
/** @type {(frame: Frame, place: number) => number} */
const toY = ({ area }, place) => area.bottom - place * (area.bottom - area.top);
const haltedSteps = (/** @type {PlotRow[]} */ rows) =>
  rows.flatMap((row) => row.runs).filter((run) => run.status === 'halted').map((run) => run.transitions ?? run.steps);

/** @type {(parent: Element, name: string, attributes: Record<string, string | number>, text?: string) => SVGElement} */
function draw(parent, name, attributes, text) {
  const element = document.createElementNS('http://www.w3.org/2000/svg', name);
  Object.entries(attributes).forEach(([key, value]) => element.setAttribute(key, String(value)));
  if (text !== undefined) element.textContent = text;
  return parent.appendChild(element);
}

/** @type {(frame: Frame, title: string) => void} */
function drawAxes(frame, title) {
  const { svg, area } = frame;
  frame.y.ticks.forEach(([place, text]) => {
    const y = toY(frame, place);
    draw(svg, 'line', { class: 'grid', x1: area.left, x2: area.right, y1: y, y2: y });
    draw(svg, 'text', { class: 'tick', x: area.left - 14, y: y + 6, 'text-anchor': 'end' }, text);
  });
  frame.x.ticks.forEach(([place, text]) => {
    draw(svg, 'text', { class: 'tick', x: toX(frame, place), y: area.bottom + 28, 'text-anchor': 'middle' }, text);
  });
  draw(svg, 'text', { x: toX(frame, 0.5), y: area.bottom + 58, 'text-anchor': 'middle' }, title);
  draw(svg, 'text', { x: area.left - 14, y: area.top - 22, 'text-anchor': 'end' }, 'steps');
}

/** @type {(parent: Element, index: number, x: number, y: number) => SVGElement} */
function drawMarker(parent, index, x, y) {
  const shape = MARKERS[index % MARKERS.length];
  return draw(parent, 'path', { class: 'marker', d: shape, transform: `translate(${x} ${y})` });
}

/**
 * A run that did not halt leaves a gap in the line. Returns where the line ends.
 * @param {Frame} frame
 * @param {Plotted} program
 * @param {number} index
 */
function drawSeries(frame, program, index) {
  const { rows } = frame;
  const group = draw(frame.svg, 'g', { style: colourOf(index) });
  const line = draw(group, 'path', { class: 'series', 'stroke-dasharray': DASHES[index % DASHES.length] });
  const end = { group, index, name: program.name, x: frame.area.right, y: frame.area.bottom };
  let path = '';
  rows.forEach((row, i) => {
    const run = row.runs[index];
    if (run.status !== 'halted') return;
    const isJoined = i > 0 && rows[i - 1].runs[index].status === 'halted';
    end.x = toX(frame, frame.x.place(row.inputs[frame.across]));
    end.y = toY(frame, frame.y.place(run.transitions ?? run.steps));
    path += `${isJoined ? 'L' : 'M'}${end.x} ${end.y}`;
    if (isJoined && i % Math.ceil(rows.length / MOST_MARKERS)) return;
    draw(drawMarker(group, index, end.x, end.y), 'title', {}, `${program.name}: ${shorten(run.transitions ?? run.steps)} steps`);
  });
  line.setAttribute('d', path);
  return end;
}

/**
 * Each line is named at its end, and the names are pushed apart.
 * @type {(frame: Frame, ends: ReturnType<typeof drawSeries>[]) => void}
 */
function drawNames({ area }, ends) {
  const height = Math.min(28, (area.bottom - area.top) / ends.length);
  const x = area.right + 44;
  let y = area.top - height;
  ends.sort((a, b) => a.y - b.y).forEach((end, i) => {
    y = Math.min(Math.max(end.y, y + height), area.bottom - (ends.length - 1 - i) * height);
    if (end.x === area.right) draw(end.group, 'line', { class: 'leader', x1: end.x + 10, y1: end.y, x2: x - 10, y2: y });
    drawMarker(end.group, end.index, x, y);
    draw(end.group, 'text', { class: 'name', x: x + 14, y: y + 7 }, end.name.replace(/^(.{17}).{2,}/u, '$1…'));
  });
}

/** @param {Plotted[]} programs */
function makeLegend(programs) {
  const list = document.createElement('ul');
  list.className = 'legend';
  programs.forEach((program, index) => {
    const item = list.appendChild(document.createElement('li'));
    const { proved_steps: proved, fitted_steps: fitted } = program;
    drawMarker(draw(item, 'svg', { viewBox: '-9 -9 18 18', style: colourOf(index), 'aria-hidden': 'true' }), index, 0, 0);
    item.appendChild(document.createElement('strong')).textContent = program.name;
    if (proved || fitted) item.append(`: ${proved ?? fitted} steps (${proved ? 'proved' : 'only fitted'})`);
  });
  return list;
}

/** @type {(text: string, options: string[], selected: number, choose: (index: number) => void) => HTMLElement} */
function makeChoice(text, options, selected, choose) {
  const label = document.createElement('label');
  const select = document.createElement('select');
  options.forEach((option, i) => select.add(new Option(option, String(i), false, i === selected)));
  select.addEventListener('change', () => choose(select.selectedIndex));
  label.append(text, select);
  return label;
}

/** @type {(svg: SVGElement, data: Comparison, held: string[], across: number, isLogarithmic: boolean) => void} */
function drawPlot(svg, data, held, across, isLogarithmic) {
  const width = Math.min(Math.max((svg.parentElement?.clientWidth || 1000) * 1.1, 480), 1280);
  const height = Math.min(Math.max(width * 0.4, 380), 500);
  const hasNames = width > 700;
  const rows = data.rows.filter((row) => row.inputs.every((value, i) => i === across || value === held[i]));
  const steps = ['1', ...haltedSteps(rows)];
  const x = inputScale(rows.map((row) => row.inputs[across]));
  const y = isLogarithmic ? logScale(steps.slice(Number(steps.length > 1)))
    : linearScale(0n, steps.map(BigInt).reduce((a, b) => (a > b ? a : b)));
  const area = { left: 100, right: width - (hasNames ? 260 : 24), top: 40, bottom: height - 65 };
  const frame = { svg, area, x, y, rows, across };
  const others = held.map((value, i) => `${axisName(i)} = ${shorten(value)}`).filter((_, i) => i !== across);
  svg.replaceChildren();
  svg.setAttribute('viewBox', `0 0 ${width} ${height}`);
  drawAxes(frame, axisName(across) + (x.note ?? '') + (others.length ? `, with ${others.join(', ')}` : ''));
  const ends = data.programs.map((program, index) => drawSeries(frame, program, index));
  if (hasNames) drawNames(frame, ends);
}

/**
 * @param {HTMLElement} panel which is filled anew
 * @param {Comparison} data
 */
export function showPlot(panel, data) {
  // Words have no order to plot them in.
  panel.hidden = data.rows.some((row) => row.inputs.some((input) => !/^-?\d+$/.test(input)));
  if (panel.hidden) return;
  const axes = data.rows[0].inputs.map((_, i) => [...new Set(data.rows.map((row) => row.inputs[i]))]);
  const held = axes.map((values) => values[values.length - 1]);
  const lengths = haltedSteps(data.rows).map((steps) => steps.length);
  const shortest = lengths.reduce((a, b) => Math.min(a, b), Infinity);
  const choices = document.createElement('p');
  const logarithmic = Object.assign(document.createElement('input'), { type: 'checkbox', id: 'logarithmic' });
  let across = axes.findIndex((values) => axes.every((other) => other.length <= values.length));
  panel.replaceChildren(choices);
  const svg = draw(panel, 'svg', { id: 'plot', role: 'img', 'aria-label': 'Steps against input, for each program' });
  const redraw = () => {
    drawPlot(svg, data, held, across, logarithmic.checked);
    choices.querySelectorAll('label').forEach((label) => { label.hidden = label.dataset.axis === String(across); });
  };
  logarithmic.checked = lengths.some((length) => length >= shortest + 3);
  choices.appendChild(document.createElement('label')).append(logarithmic, ' logarithmic scale');
  choices.addEventListener('change', redraw);
  if (axes.filter((values) => values.length > 1).length > 1) {
    choices.append(makeChoice('across: ', axes.map((_, i) => axisName(i)), across, (index) => { across = index; }));
    axes.forEach((values, i) => {
      const choose = (/** @type {number} */ index) => { held[i] = values[index]; };
      const label = makeChoice(`${axisName(i)} = `, values.map(shorten), values.length - 1, choose);
      choices.appendChild(label).dataset.axis = String(i);
    });
  }
  panel.append(makeLegend(data.programs));
  redraw();
}

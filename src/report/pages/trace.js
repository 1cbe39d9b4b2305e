// Replays recorded rows. Nothing is computed here.
'use strict';

const byId = (id) => document.getElementById(id);
const { registers, lines, rows } = JSON.parse(byId('data').textContent);
const last = rows.length - 1;
const sourceLines = document.querySelectorAll('.source li');
const slider = byId('slider');
const tape = JSON.parse(byId('first-tape').textContent);
const showTape = tape && makeTape(byId('tape'), tape, rows);
let shown = 0;
let timer = null;

const boxes = registers.map((name) => {
  const box = document.createElement('div');
  box.append(document.createElement('dt'), document.createElement('dd'));
  box.firstChild.textContent = name;
  return byId('registers').appendChild(box);
});

function light(element) {
  if (!element) return;
  element.classList.add('current');
  element.scrollIntoView({ block: 'nearest' });
}

function describe(row) {
  if (row.turns) return `next: ${row.action}, ${row.turns} turns`;
  if (row.action.startsWith('(')) return row.action;
  return shown === last ? `the recording ends before ${row.action}` : `next: ${row.action}`;
}

function show(index) {
  shown = Math.min(Math.max(index, 0), last);
  const row = rows[shown];
  slider.value = shown;
  byId('count').textContent = `${tape ? 'transition' : 'step'} ${row.step}`;
  byId('action').textContent = describe(row);
  byId('back').disabled = shown === 0;
  byId('step').disabled = shown === last;
  byId('output').textContent = `printed: ${rows.slice(0, shown).map((past) => past.prints || '').join('')}`;
  boxes.forEach((box, i) => {
    box.lastChild.textContent = row.values[i];
    box.classList.toggle('changed', shown > 0 && row.values[i] !== rows[shown - 1].values[i]);
  });
  document.querySelectorAll('.current').forEach((element) => element.classList.remove('current'));
  if (tape) {
    showTape(shown);
    light(byId(`e${row.at}-${row.next}`));
  }
  light(sourceLines[(tape ? row.line : lines[row.at]) - 1]);
  light(byId(`n${row.at}`));
}

function pause() {
  clearTimeout(timer);
  timer = null;
  byId('play').textContent = 'Play';
}

function play() {
  byId('play').textContent = 'Pause';
  timer = setTimeout(() => {
    show(shown + 1);
    (shown === last ? pause : play)();
  }, Number(byId('speed').value));
}

function togglePlaying() {
  if (timer !== null) {
    pause();
    return;
  }
  if (shown === last) show(0);
  play();
}

function goTo(index) {
  pause();
  show(index);
}

const keys = {
  ArrowLeft: () => goTo(shown - 1),
  ArrowRight: () => goTo(shown + 1),
  Home: () => goTo(0),
  End: () => goTo(last),
  ' ': togglePlaying,
};

document.addEventListener('keydown', (event) => {
  const isForControl = event.key === ' ' && event.target.matches('button, select');
  if (!keys[event.key] || isForControl || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  keys[event.key]();
});
byId('back').addEventListener('click', keys.ArrowLeft);
byId('step').addEventListener('click', keys.ArrowRight);
byId('play').addEventListener('click', togglePlaying);
slider.addEventListener('input', () => goTo(Number(slider.value)));

// A tall chart scrolls, rather than shrinking until it cannot be read.
const chart = document.querySelector('#chart svg');
if (chart) chart.style.minHeight = `${chart.viewBox.baseVal.height * 0.8}px`;
byId('tape').hidden = !tape;
byId('chart').hidden = !chart;
byId('output').hidden = !rows.some((row) => row.prints);
slider.max = last;
show(0);

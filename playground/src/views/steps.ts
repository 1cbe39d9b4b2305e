// Steps through a run in both directions. Each place is reached by running there anew, which solved loops make quick.
import { fitChart, lightNode } from '../../../src/report/pages/views/chart.js';
import { byId, inputById } from '../../../src/report/pages/views/page.js';
import { showRegisters } from '../../../src/report/pages/views/registers.js';
import { showTapes } from '../../../src/report/pages/views/tape.js';
import { breakpointLines } from '../breakpoints.js';
import { Stopped } from '../channel.js';
import { drawChart } from '../chart.js';
import { element, messageOf, onClick } from '../dom.js';
import type { Moment } from '../protocol.js';
import type { Context, View } from './view.js';

const MOST_NOTCHES = 1000n;
const PLAY_MILLISECONDS = 350;

/** A count of many thousand digits comes shortened, and cannot be gone to. */
const placeOf = (moment?: Moment): bigint => (moment && /^\d+$/.test(moment.place) ? BigInt(moment.place) : 0n);

export class Steps implements View {
  private moment?: Moment;
  private place = 0n;
  private last = 0n;
  private timer?: number;
  private readonly slider = inputById('slider');

  constructor(private readonly context: Context) {
    const move = (place: () => bigint, lines: () => string = () => '') => (): void => {
      this.pause();
      context.engine.stop();
      context.attempt(() => this.goTo(place(), lines()));
    };
    onClick('first', move(() => 0n));
    onClick('back', move(() => (this.place ? this.place - 1n : 0n)));
    onClick('forward', move(() => this.place + 1n));
    onClick('continue', () => {
      const lines = breakpointLines(context.editor.view.state).join(' ');
      move(() => (lines ? this.place : this.last), () => lines)();
    });
    onClick('play', () => (this.timer ? this.pause() : this.play()));
    this.slider.addEventListener('input', move(() => (this.last * BigInt(this.slider.value)) / BigInt(this.slider.max)));
  }

  async show(): Promise<void> {
    this.moment = undefined;
    await this.goTo(0n);
    await Promise.all([this.showChart(), this.context.end.then((end) => {
      this.last = placeOf(end);
      this.showPlace();
    })]);
  }

  leave(): void {
    this.pause();
    this.context.editor.mark('current', []);
  }

  private async showChart(): Promise<void> {
    const panel = byId('chart');
    try {
      const picture = new DOMParser().parseFromString(await drawChart(this.context.engine), 'image/svg+xml');
      panel.replaceChildren(picture.documentElement);
      fitChart(panel);
      if (this.moment) lightNode(panel, this.moment.node, this.moment.next);
    } catch (error) {
      if (!(error instanceof Stopped)) panel.replaceChildren(element('p', 'faint', messageOf(error)));
    }
  }

  private async goTo(place: bigint, breakpoints = ''): Promise<void> {
    const { editor, engine } = this.context;
    const before = this.moment;
    this.place = place;
    const moment = this.moment = await engine.ask('step', { place: String(place), breakpoints });
    const { tapes, names } = moment;
    this.place = placeOf(moment);
    editor.mark('current', [moment.line]);
    editor.reveal(moment.line);
    byId('tape').hidden = !tapes;
    byId('registers').hidden = !names;
    if (tapes) showTapes(byId('tape'), tapes.map((symbols) => ({ symbols, head: symbols.length >> 1 })), moment.blank, moment.state);
    const values = names?.map((name) => before?.values?.[before.names?.indexOf(name) ?? -1] ?? '0');
    if (names) showRegisters(byId('registers'), names, moment.values, { before: before && values, result: moment.resultName });
    byId('output').textContent = moment.output.slice(-200);
    lightNode(byId('chart'), moment.node, moment.next);
    this.showPlace();
  }

  private showPlace(): void {
    const last = this.last > this.place ? this.last : this.place;
    const notches = last < MOST_NOTCHES ? last || 1n : MOST_NOTCHES;
    const text = `${this.moment?.unit} ${this.place}${this.moment?.status === 'halted' ? `, ${this.moment.verdict ?? 'halted'}` : ''}`;
    this.last = last;
    this.slider.max = String(notches);
    this.slider.value = String(last && (this.place * notches + last - 1n) / last);
    this.slider.setAttribute('aria-valuetext', text);
    byId('place').textContent = text;
  }

  private play(): void {
    byId('play').textContent = 'Pause';
    const timer = this.timer = window.setTimeout(() => this.context.attempt(async () => {
      await this.goTo(this.moment?.status === 'halted' ? 0n : this.place + 1n);
      const isAtBreakpoint = breakpointLines(this.context.editor.view.state).includes(this.moment?.line ?? 0);
      if (!this.moment?.canGoOn || isAtBreakpoint) this.pause();
      if (this.timer === timer) this.play();
    }), PLAY_MILLISECONDS);
  }

  private pause(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    byId('play').textContent = 'Play';
  }
}

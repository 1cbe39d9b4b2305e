// The current program's flowchart or state diagram, as SVG.
import { Channel, embedded } from './channel.js';
import type { Engine } from './engine.js';

const LARGEST_CHART = 400;
let graphviz: Promise<Channel> | undefined;
let last = { dot: '', svg: '' };

export async function drawChart(engine: Engine): Promise<string> {
  const { text: dot, size } = await engine.ask('chart', {});
  if (size > LARGEST_CHART) throw new Error('This program is too large for a chart.');
  if (dot === last.dot) return last.svg;
  const channel = await (graphviz ??= embedded('graphviz-worker').then((script) => new Channel(URL.createObjectURL(script))));
  const svg = await channel.ask<string>(dot);
  last = { dot, svg };
  return svg;
}

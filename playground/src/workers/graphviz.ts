// Turns DOT into SVG.
import { instance } from '@viz-js/viz';

const graphviz = instance();

onmessage = ({ data }: MessageEvent<string>) => {
  graphviz.then((viz) => postMessage(viz.renderString(data, { format: 'svg' }))).catch(reportError);
};

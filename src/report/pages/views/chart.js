// A flowchart or a state diagram from Graphviz, of which one node is lit.
import { reveal } from './listing.js';

/**
 * A tall chart scrolls, rather than shrinking until it cannot be read.
 * @param {HTMLElement} panel
 */
export function fitChart(panel) {
  const picture = panel.querySelector('svg');
  if (!picture) return;
  picture.style.minHeight = `${picture.viewBox.baseVal.height * 0.8}px`;
  picture.style.maxHeight = `${picture.viewBox.baseVal.height * 2.5}px`;
}

/**
 * @param {HTMLElement} panel
 * @param {number} node
 * @param {number} [next] the node to which the lit arrow leads
 */
export function lightNode(panel, node, next) {
  const lit = panel.querySelector(`#n${node}`);
  panel.querySelectorAll('.current').forEach((element) => element.classList.remove('current'));
  lit?.classList.add('current');
  if (next !== undefined) panel.querySelector(`#e${node}-${next}`)?.classList.add('current');
  reveal(panel, lit);
}

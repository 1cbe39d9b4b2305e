// Users' text reaches the document only through these, and so stays text.
import { byId } from '../../src/report/pages/views/page.js';

export function element(tag: string, className: string, ...children: (Node | string)[]): HTMLElement {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

export function tableOf(heads: string[], rows: string[][]): HTMLTableElement {
  const table = document.createElement('table');
  table.createTHead().insertRow().append(...heads.map((head) => element('th', '', head)));
  table.createTBody().append(...rows.map((row) => element('tr', '', ...row.map((cell) => element('td', '', cell)))));
  return table;
}

export const selectById = (id: string): HTMLSelectElement => byId(id) as HTMLSelectElement;
export const onClick = (id: string, act: () => unknown): void => byId(id).addEventListener('click', act);
export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));
export const counted = (count: string | number, unit: string): string => `${count} ${unit}${String(count) === '1' ? '' : 's'}`;

export function notify(...content: (Node | string)[]): void {
  byId('notice').replaceChildren(...content);
}

/** Makes a handler whose failure is a notice. */
export function noticing(act: () => unknown): () => Promise<void> {
  return async () => {
    try {
      await act();
    } catch (error) {
      notify(messageOf(error));
    }
  };
}

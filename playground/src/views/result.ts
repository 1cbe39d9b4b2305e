// How a run ended.
import { byId } from '../../../src/report/pages/views/page.js';
import { counted, element } from '../dom.js';
import type { Diagnostic, Moment } from '../protocol.js';

export function showStatus(kind: string, ...content: (Node | string)[]): void {
  byId('result').className = kind;
  byId('result').replaceChildren(...content);
}

export function showEnd({ status, canGoOn, message, place, unit, result, output, verdict }: Moment): void {
  const after = `after ${counted(place, unit)}`;
  const printed = output ? [element('pre', '', output)] : [];
  if (status === 'halted') {
    showStatus('good', ...(output ? printed : [element('strong', '', result ?? '')]), ' ', element('span', '', `${verdict ?? 'halted'} ${after}`));
  } else if (canGoOn) {
    showStatus('', `Not finished ${after}. Run goes on until you stop it.`, ...printed);
  } else {
    showStatus('bad', element('pre', '', `${status === 'never-halts' ? 'never halts: ' : ''}${message}\nstopped ${after}`), ...printed);
  }
}

export function showDiagnostics(diagnostics: Diagnostic[]): void {
  byId('messages').replaceChildren(...diagnostics.slice(0, 20).map(({ severity, line, message, hints }) =>
    element('li', severity, [`${severity}${line ? ` on line ${line}` : ''}: ${message}`, ...hints].join('\n'))));
  byId('messages').hidden = !diagnostics.length;
}

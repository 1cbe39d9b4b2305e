// The program beside its translation, and below them what each model pays.
import { EditorState } from '@codemirror/state';
import { lineNumbers } from '@codemirror/view';
import { byId } from '../../../src/report/pages/views/page.js';
import { showPlot } from '../../../src/report/pages/views/plot.js';
import { counted, onClick, selectById } from '../dom.js';
import { Editor } from '../editor.js';
import { download, withExtension } from '../files.js';
import type { Context, View } from './view.js';

const COLOURS = 6;

export class Translation implements View {
  private readonly target = selectById('target');
  private readonly copy = new Editor(byId('translation'), 'Translation', [lineNumbers(), EditorState.readOnly.of(true)]);
  /** The source's line for each of the translation's, or 0. */
  private origins: number[] = [];
  private linked = 0;
  private isChosen = false;

  constructor(private readonly context: Context) {
    context.machines.forEach(({ name, notation }) => {
      this.target.add(new Option(name));
      if (notation && notation !== name) this.target.add(new Option(notation));
    });
    this.target.addEventListener('change', () => {
      this.isChosen = true;
      context.engine.stop();
      context.attempt(() => this.show());
    });
    context.editor.onPoint = (line) => this.link(line, true);
    this.copy.onPoint = (line) => this.link(this.origins[line - 1] ?? 0, false);
    onClick('save-translation', () => this.save());
  }

  async show(): Promise<void> {
    const { editor, engine, machine, machines } = this.context;
    if (!this.isChosen) this.target.value = machine === 'minsky' ? 'urm' : 'minsky';
    const { text, origins = [], problem } = await engine.query('translate', { target: this.target.value });
    const sources = [...new Set(origins)].filter(Boolean).sort((a, b) => a - b);
    const bands = new Map(sources.map((line, i) => [line, `band band-${i % COLOURS}`]));
    this.origins = origins;
    this.copy.load(text ?? '');
    this.copy.mark('band', this.linesFrom(Boolean), (line) => bands.get(origins[line - 1]) ?? '');
    editor.mark('band', sources, (line) => bands.get(line) ?? '');
    editor.reveal(sources[sources.length - 1]);
    editor.reveal(sources[0]);
    byId('length').textContent = problem ? '' : counted(origins.length, 'line');
    if (problem) throw new Error(problem);
    const translated = { name: `program${this.extension()}`, text, inputs: '', machine: '' };
    if (machines.some(({ name }) => name === this.target.value)) {
      this.copy.setComments((await engine.query('check', {}, translated)).comments ?? ['#']);
    }
    const { comparison } = await engine.ask('costs', { target: this.target.value });
    byId('costs').hidden = false;
    showPlot(byId('cost-chart'), comparison);
  }

  leave(): void {
    this.link(0, false);
    this.origins = [];
    this.context.editor.mark('band', []);
    byId('costs').hidden = true;
  }

  private linesFrom(isWanted: (origin: number) => boolean): number[] {
    return this.origins.flatMap((origin, i) => (isWanted(origin) ? [i + 1] : []));
  }

  private link(source: number, isFromSource: boolean): void {
    if (source === this.linked) return;
    const lines = source ? this.linesFrom((origin) => origin === source) : [];
    this.linked = source;
    this.copy.mark('linked', lines);
    this.context.editor.mark('linked', lines.length ? [source] : []);
    if (isFromSource) this.copy.reveal(lines[0]);
    else this.context.editor.reveal(source);
  }

  private extension(): string {
    return this.context.machines.find(({ name }) => name === this.target.value)?.extension ?? `.${this.target.value}`;
  }

  private save(): void {
    download(withExtension(this.context.workspace.current.name, this.extension()), this.copy.view.state.doc.toString());
  }
}

// Keeps the result, the messages and the open tab in step with the current program.
import { defaultKeymap, history as undoHistory, historyKeymap } from '@codemirror/commands';
import { EditorView, keymap } from '@codemirror/view';
import { byId, inputById } from '../../src/report/pages/views/page.js';
import { breakpoints } from './breakpoints.js';
import { Stopped } from './channel.js';
import { messageOf, notify, onClick, selectById } from './dom.js';
import { Editor } from './editor.js';
import type { Engine } from './engine.js';
import type { Machine, Moment, Program } from './protocol.js';
import { attempt, Tabs } from './tabs.js';
import { showDiagnostics, showEnd, showStatus } from './views/result.js';
import type { Context } from './views/view.js';
import type { Workspace } from './workspace.js';

const TYPING_MILLISECONDS = 200;
/** For a run that the user did not ask for. */
const BRIEF_SECONDS = '1';

export class Session {
  readonly context: Context;
  private readonly tabs: Tabs;
  private timer?: number;

  constructor(private readonly workspace: Workspace, private readonly runner: Engine, viewer: Engine, machines: Machine[]) {
    const editor = new Editor(byId('editor'), 'Program', [
      keymap.of([{ key: 'Mod-Enter', run: () => { this.update(''); return true; } }, ...defaultKeymap, ...historyKeymap]),
      breakpoints, undoHistory(),
      // A dropped file is opened as a program of its own.
      EditorView.domEventHandlers({ drop: (event) => Boolean(event.dataTransfer?.files.length) }),
      EditorView.updateListener.of(({ docChanged, state }) => docChanged && this.change({ text: state.doc.toString() })),
    ]);
    this.context = { workspace, editor, engine: viewer, machines, end: Promise.resolve(undefined), attempt };
    this.tabs = new Tabs(this.context);
    machines.forEach(({ name }) => selectById('machine').add(new Option(name)));
    byId('machine').addEventListener('change', () => this.change({ machine: selectById('machine').value }));
    byId('inputs').addEventListener('input', () => this.change({ inputs: inputById('inputs').value }));
    byId('inputs').addEventListener('keydown', ({ key }) => key === 'Enter' && this.update(''));
    onClick('run', () => this.update(''));
    onClick('stop', () => this.stop());
  }

  /** After the workspace has a new current program. */
  load(): void {
    const { current, programs } = this.workspace;
    selectById('programs').replaceChildren(...programs.map(({ name }) => new Option(name, name, false, name === current.name)));
    selectById('machine').value = current.machine;
    inputById('inputs').value = current.inputs;
    this.context.editor.load(current.text);
    this.update(BRIEF_SECONDS);
  }

  save(programs = [this.workspace.current]): void {
    try {
      programs.forEach((program) => this.workspace.save(program));
    } catch {
      notify('This browser cannot save your work. Download it before you leave.');
    }
  }

  private change(fields: Partial<Program>): void {
    Object.assign(this.workspace.current, fields);
    // A link in the address bar would no longer show this work.
    if (location.hash) history.replaceState(null, '', location.href.replace(/#.*/, ''));
    this.save();
    clearTimeout(this.timer);
    this.timer = window.setTimeout(() => this.update(BRIEF_SECONDS), TYPING_MILLISECONDS);
  }

  private stop(): void {
    clearTimeout(this.timer);
    if (byId('result').className === 'busy') showStatus('', 'Stopped.');
    this.runner.stop();
    this.context.engine.stop();
  }

  private update(seconds: string): void {
    clearTimeout(this.timer);
    this.runner.stop();
    showStatus('busy', 'Running…');
    const checked = this.check();
    this.context.end = checked.then(() => this.run(seconds)).catch((error: unknown) => {
      if (!(error instanceof Stopped)) showStatus('bad', messageOf(error));
      return undefined;
    });
    checked.then(() => this.tabs.refresh(), () => undefined);
  }

  private async check(): Promise<void> {
    const { editor } = this.context;
    const { diagnostics, machine, comments, defaults, example } = await this.runner.query('check', {});
    this.context.machine = machine;
    selectById('machine').options[0].text = machine && !this.workspace.current.machine ? `${machine} (detected)` : 'detect';
    inputById('inputs').placeholder = defaults?.length ? defaults.join(' ') : example?.length ? `such as ${example.join(' ')}` : '';
    if (comments) editor.setComments(comments);
    editor.underline(diagnostics);
    editor.mark('blamed', []);
    showDiagnostics(diagnostics);
  }

  private async run(seconds: string): Promise<Moment> {
    const end = await this.runner.ask('run', { seconds });
    showEnd(end);
    this.context.editor.mark('blamed', end.lines);
    this.context.editor.reveal(end.lines[0]);
    return end;
  }
}

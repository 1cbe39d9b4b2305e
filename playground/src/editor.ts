// A text with highlighting, messages in place, and layers of marked lines.
import { type Diagnostic as Underline, setDiagnostics } from '@codemirror/lint';
import { Compartment, EditorState, type Extension, StateEffect, StateField, type Text } from '@codemirror/state';
import { Decoration, type DecorationSet, EditorView } from '@codemirror/view';
import { highlighting } from './highlight.js';
import type { Diagnostic } from './protocol.js';

const LAYERS = ['band', 'linked', 'blamed', 'current'] as const;
type Layer = typeof LAYERS[number];

const marked = StateEffect.define<{ layer: Layer; marks: DecorationSet }>();
const layers = LAYERS.map((layer) => StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (marks, { effects, changes }) => effects.reduce(
    (set, effect) => (effect.is(marked) && effect.value.layer === layer ? effect.value.marks : set), marks.map(changes)),
  provide: (self) => EditorView.decorations.from(self),
}));

function underlineOf(doc: Text, { severity, line, column, width, message, hints }: Diagnostic): Underline {
  const { from, to } = doc.line(Math.min(Math.max(line, 1), doc.lines));
  const start = Math.min(from + Math.max(column - 1, 0), to);
  return { severity, from: start, to: column ? Math.min(start + Math.max(width, 1), to) : to, message: [message, ...hints].join('\n') };
}

export class Editor {
  readonly view: EditorView;
  /** Gets the line under the pointer or the cursor, or 0. */
  onPoint: (line: number) => void = () => undefined;
  private readonly language = new Compartment();
  private comments = ['#'];

  constructor(parent: HTMLElement, private readonly name: string, private readonly extensions: Extension) {
    this.view = new EditorView({ parent });
    parent.addEventListener('mouseleave', () => this.onPoint(0));
    parent.addEventListener('mousemove', (event) => this.pointAt(this.view.posAtCoords(event, false)));
    parent.addEventListener('keyup', () => this.pointAt(this.view.state.selection.main.head));
    this.load('');
  }

  load(doc: string): void {
    const attributes = EditorView.contentAttributes.of({ 'aria-label': this.name, tabindex: '0' });
    const extensions = [this.extensions, layers, attributes, EditorView.lineWrapping, this.language.of(highlighting(this.comments))];
    this.view.setState(EditorState.create({ doc, extensions }));
  }

  setComments(comments: string[]): void {
    if (comments.join() === this.comments.join()) return;
    this.comments = comments;
    this.view.dispatch({ effects: this.language.reconfigure(highlighting(comments)) });
  }

  underline(diagnostics: Diagnostic[]): void {
    const { state } = this.view;
    this.view.dispatch(setDiagnostics(state, diagnostics.map((diagnostic) => underlineOf(state.doc, diagnostic))));
  }

  /** Replaces the layer. Its name is the lines' class, unless `classOf` gives one. */
  mark(layer: Layer, lines: number[], classOf: (line: number) => string = () => layer): void {
    const { doc } = this.view.state;
    const ranges = [...new Set(lines)].filter((line) => line >= 1 && line <= doc.lines)
      .map((line) => Decoration.line({ class: classOf(line) }).range(doc.line(line).from));
    this.view.dispatch({ effects: marked.of({ layer, marks: Decoration.set(ranges, true) }) });
  }

  /** Scrolls the text and not the page, which would jump on a phone. */
  reveal(line: number | undefined): void {
    const { state, scrollDOM: box } = this.view;
    if (!line || line > state.doc.lines) return;
    const { top, bottom } = this.view.lineBlockAt(state.doc.line(line).from);
    if (top < box.scrollTop || bottom + 8 > box.scrollTop + box.clientHeight) box.scrollTop = top - box.clientHeight / 4;
  }

  private pointAt(position: number): void {
    this.onPoint(this.view.state.doc.lineAt(position).number);
  }
}

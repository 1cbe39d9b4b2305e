// Breakpoints, which move with their lines. A click on a line's number or F9 sets and clears one.
import { type EditorState, type Extension, RangeSet, StateEffect, StateField } from '@codemirror/state';
import { type EditorView, gutterLineClass, GutterMarker, keymap, lineNumbers } from '@codemirror/view';

const toggled = StateEffect.define<number>();
const marker = new (class extends GutterMarker { elementClass = 'breakpoint'; })();

const field = StateField.define<RangeSet<GutterMarker>>({
  create: () => RangeSet.empty,
  update(marks, transaction) {
    return transaction.effects.reduce((set, effect) => {
      if (!effect.is(toggled)) return set;
      const cleared = set.update({ filter: (from) => transaction.newDoc.lineAt(from).from !== effect.value });
      return cleared.size < set.size ? cleared : set.update({ add: [marker.range(effect.value)] });
    }, marks.map(transaction.changes));
  },
  provide: (self) => gutterLineClass.from(self),
});

function toggle(view: EditorView, position: number): boolean {
  view.dispatch({ effects: toggled.of(view.state.doc.lineAt(position).from) });
  return true;
}

export const breakpoints: Extension = [
  field,
  lineNumbers({ domEventHandlers: { mousedown: (view, line) => toggle(view, line.from) } }),
  keymap.of([{ key: 'F9', run: (view) => toggle(view, view.state.selection.main.head) }]),
];

export function breakpointLines(state: EditorState): number[] {
  const lines = [];
  for (const cursor = state.field(field).iter(); cursor.value; cursor.next()) lines.push(state.doc.lineAt(cursor.from).number);
  return lines;
}

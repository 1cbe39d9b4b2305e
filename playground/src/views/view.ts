// What the tabs have in common.
import type { Editor } from '../editor.js';
import type { Engine } from '../engine.js';
import type { Machine, Moment } from '../protocol.js';
import type { Workspace } from '../workspace.js';

export interface Context {
  workspace: Workspace;
  editor: Editor;
  engine: Engine;
  machines: Machine[];
  /** Of the current program, if it can be read. */
  machine?: string;
  /** Where its run ended. */
  end: Promise<Moment | undefined>;
  /** Shows a failure in the tab. */
  attempt(act: () => Promise<void>): void;
}

export interface View {
  /** Called when the tab is opened, and after each change while it is open. */
  show(): Promise<void>;
  /** Takes away what the view put outside its tab. */
  leave?(): void;
}

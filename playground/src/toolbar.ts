// Choosing, opening, downloading and sharing programs.
import { byId, inputById } from '../../src/report/pages/views/page.js';
import { drawChart } from './chart.js';
import { noticing, notify, onClick, selectById } from './dom.js';
import type { Engine } from './engine.js';
import { download, readText, withExtension } from './files.js';
import { fragmentOf, readFragment } from './saved.js';
import type { Session } from './session.js';

function openText(session: Session, name: string, text: string): void {
  const { workspace } = session.context;
  workspace.current = workspace.add({ name, text, inputs: '', machine: '' });
  session.save();
  session.load();
}

function openFiles(session: Session, files: FileList | null | undefined): void {
  const list = [...files ?? []];
  noticing(async () => {
    for (const file of list) openText(session, file.name, await readText(file));
  })();
}

/** The link's programs are added beside the user's own. */
export async function openLink(session: Session): Promise<void> {
  if (location.hash.length < 2) return;
  const { workspace } = session.context;
  workspace.open(await readFragment(location.hash));
  session.save(workspace.toShare().programs);
}

async function share(session: Session): Promise<void> {
  history.replaceState(null, '', await fragmentOf(session.context.workspace.toShare()));
  notify('The link is in the address bar.');
  navigator.clipboard?.writeText(location.href).then(() => notify('The link is copied, and in the address bar.'), () => undefined);
}

/** As an edit, so that Undo brings the work back. */
function reset({ context: { editor: { view }, workspace } }: Session): void {
  view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert: workspace.original?.text ?? '' } });
  view.focus();
  notify('The program is as it started. Ctrl+Z brings your work back.');
}

export function connectToolbar(session: Session, engine: Engine): void {
  const { workspace } = session.context;
  const named = (extension: string): string => withExtension(workspace.current.name, extension);
  byId('programs').addEventListener('change', () => {
    workspace.choose(selectById('programs').value);
    notify();
    session.save();
    session.load();
  });
  onClick('new', () => {
    const { machines, machine } = session.context;
    openText(session, `untitled${(machines.find(({ name }) => name === machine) ?? machines[0]).extension}`, '');
  });
  onClick('open', () => byId('files').click());
  onClick('reset', () => reset(session));
  onClick('share', noticing(() => share(session)));
  onClick('stop', () => engine.stop());
  onClick('save-source', () => download(workspace.current.name, workspace.current.text));
  onClick('save-trace', noticing(async () => download(named('.csv'), (await engine.ask('trace', {})).text)));
  onClick('save-chart', noticing(async () => download(named('.svg'), await drawChart(engine))));
  byId('files').addEventListener('change', () => {
    openFiles(session, inputById('files').files);
    inputById('files').value = '';
  });
  addEventListener('dragover', (event) => event.preventDefault());
  addEventListener('drop', (event) => {
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    openFiles(session, event.dataTransfer.files);
  });
  addEventListener('hashchange', noticing(async () => {
    await openLink(session);
    session.load();
  }));
}

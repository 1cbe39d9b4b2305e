// Starts the playground.
import { dataOf } from '../../src/report/pages/views/page.js';
import { messageOf, noticing, notify } from './dom.js';
import { loadEngines } from './engine.js';
import { Session } from './session.js';
import { connectToolbar, openLink } from './toolbar.js';
import { Workspace } from './workspace.js';

async function start(): Promise<void> {
  const given: { name: string; text: string }[] = dataOf('given');
  const workspace = new Workspace(given.length ? given : dataOf('examples'));
  const newEngine = await loadEngines(workspace);
  const runner = newEngine();
  const session = new Session(workspace, runner, newEngine(), (await runner.ask('machines', {})).machines);
  try {
    workspace.restore();
  } catch {
    notify('Saved work cannot be read in this browser.');
  }
  await noticing(() => openLink(session))();
  connectToolbar(session, newEngine());
  session.load();
}

start().catch((error: unknown) => notify(`The playground cannot start in this browser: ${messageOf(error)}`));

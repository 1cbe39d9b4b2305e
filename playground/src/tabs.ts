// The tabs, of which only the open one is kept up to date.
import { byId } from '../../src/report/pages/views/page.js';
import { Stopped } from './channel.js';
import { messageOf } from './dom.js';
import { functionView } from './views/function.js';
import { godelView } from './views/godel.js';
import { Steps } from './views/steps.js';
import { testsView } from './views/tests.js';
import { Translation } from './views/translation.js';
import type { Context, View } from './views/view.js';

export function attempt(act: () => Promise<void>): void {
  byId('tab-problem').textContent = '';
  byId('views').classList.remove('stale');
  act().catch((error: unknown) => {
    if (error instanceof Stopped) return;
    byId('tab-problem').textContent = messageOf(error);
    byId('views').classList.add('stale');
  });
}

export class Tabs {
  private readonly views: Record<string, View>;
  private open = 'steps';

  constructor(private readonly context: Context) {
    this.views = {
      steps: new Steps(context), translate: new Translation(context), function: functionView(context),
      tests: testsView(context), godel: godelView(context),
    };
    const names = Object.keys(this.views);
    names.forEach((name, i) => {
      byId(`tab-${name}`).addEventListener('click', () => this.choose(name));
      byId(`tab-${name}`).addEventListener('keydown', ({ key }) => {
        const shift = { ArrowLeft: names.length - 1, ArrowRight: 1 }[key];
        if (shift) this.choose(names[(i + shift) % names.length]);
      });
    });
  }

  refresh(): void {
    this.halt();
    attempt(() => this.views[this.open].show());
  }

  halt(): void {
    this.context.engine.stop();
    this.views[this.open].leave?.();
  }

  private choose(chosen: string): void {
    this.halt();
    this.open = chosen;
    Object.keys(this.views).forEach((name) => {
      byId(name).hidden = name !== chosen;
      byId(`tab-${name}`).setAttribute('aria-selected', String(name === chosen));
      byId(`tab-${name}`).tabIndex = name === chosen ? 0 : -1;
    });
    byId(`tab-${chosen}`).focus();
    this.refresh();
  }
}

// Opens a page in the system's Chromium, with what the tests and the benchmark do there.
import { execSync } from 'node:child_process';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';

export const launch = () => chromium.launch({ executablePath: execSync('command -v chromium').toString().trim() });

export class Visit {
  /** Errors in the page, and requests for anything but itself. */
  complaints = [];

  static async open(browser, file, { fragment = '', ...options } = {}) {
    const visit = new Visit();
    const context = await browser.newContext({ viewport: { width: 1280, height: 720 }, ...options });
    const page = visit.page = await context.newPage();
    page.setDefaultTimeout(30_000);
    page.on('pageerror', (error) => visit.complaints.push(error.message));
    page.on('request', (request) => /^(file|blob|data):/.test(request.url()) || visit.complaints.push(request.url()));
    await page.goto(pathToFileURL(file) + fragment);
    await page.locator('#result:is(.good, .bad)').waitFor();
    return visit;
  }

  box(name) {
    return this.page.getByRole('textbox', { name });
  }

  press(name) {
    return this.page.getByRole('button', { name, exact: true }).click();
  }

  tab(name) {
    return this.page.getByRole('tab', { name }).click();
  }

  choose(name) {
    return this.page.selectOption('#programs', name);
  }

  /** Waits until the element has the text, and fails with what it has instead. */
  async sees(selector, hasText) {
    try {
      await this.page.locator(selector).filter({ hasText }).first().waitFor();
    } catch {
      throw new Error(`${selector} lacks ${hasText}: ${await this.page.locator(selector).allTextContents()}`);
    }
  }

  async run(text, inputs, expected) {
    if (text !== null) await this.write(text);
    await this.box('Inputs').fill(inputs);
    await this.press('Run');
    await this.sees('[role=status][aria-label=Result]', expected);
  }

  async write(text) {
    await this.box('Program').press('Control+a');
    await this.page.keyboard.insertText(text);
  }
}

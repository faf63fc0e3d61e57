// Takes the README's two pictures from a fresh demo.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import readline from 'node:readline';
import { launchChromium } from './chromium.mjs';

process.chdir(path.join(import.meta.dirname, '..'));

/** @param {import('node:stream').Readable} output */
async function addressIn(output) {
  for await (const line of readline.createInterface(output)) {
    const address = /http:\/\/127\.0\.0\.1:\d+/.exec(line)?.[0];
    if (address) return address;
  }
  throw new Error('The demo ended without saying where it serves.');
}

/** @param {import('playwright-core').Page} page @param {string} name */
async function shoot(page, name) {
  await page.getByRole('table').first().waitFor();
  await page.waitForLoadState('networkidle');
  await page.screenshot({ path: `docs/images/${name}.png` });
}

const demo = spawn(process.execPath, ['dist/src/cli/main.js', 'demo', '--port', '0'], {
  stdio: ['ignore', 'pipe', 'inherit'],
});
const ended = once(demo, 'exit');
try {
  const baseURL = await addressIn(demo.stdout);
  demo.stdout.resume();
  const browser = await launchChromium();
  const page = await browser.newPage({ baseURL, viewport: { width: 1366, height: 900 }, timezoneId: 'Europe/London' });
  await page.goto('/sign-in');
  await page.getByRole('button', { name: 'Alder Bank' }).first().click();
  await shoot(page, 'today');

  const { items } = await (await page.request.get('/v1/rasts?kind=direct')).json();
  const chain = items.find(({ obligations }) => obligations.some(({ state }) => state === 'failed-loan'));
  await page.emulateMedia({ colorScheme: 'dark' });
  await page.goto(`/rasts/${chain.id}`);
  await shoot(page, 'rast');
  await browser.close();
} finally {
  demo.kill();
  await ended;
}

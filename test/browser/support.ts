import { AxeBuilder } from '@axe-core/playwright';
import type { Locator, Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import type { Client, TestService } from '../support/index.js';
import { launchChromium } from '../../scripts/chromium.mjs';

export const MARKUP_FIRM = '<img src=x onerror=alert(1)>';
export const PASSWORD = 'a long enough password';

const WIDE = { width: 1366, height: 850 };
const NARROW = { width: 390, height: 800 };

/** A browser for the tests of this file. A console error, an uncaught exception or a dialog fails the test. */
export function useBrowser(service: TestService) {
  let browser;
  let faults: string[] = [];
  beforeAll(async () => {
    // Sessions keep real time, so that a test can move the clock by weeks and stay signed in.
    service.clock.wall = Date.now;
    browser = await launchChromium();
  });
  afterAll(() => browser?.close());
  afterEach(async () => {
    const seen = faults;
    await Promise.all(browser.contexts().map((context) => context.close()));
    faults = [];
    expect(seen).toEqual([]);
  });

  /** Opens a page as this user, or as nobody. `refusals` are the statuses that the test means to provoke. */
  return async function open(
    user: Client | null,
    path: string,
    { refusals = [] as number[], timezoneId = 'Europe/London' } = {},
  ): Promise<Page> {
    const context = await browser.newContext({
      baseURL: service.url,
      viewport: WIDE,
      timezoneId,
      reducedMotion: 'reduce',
    });
    context.setDefaultTimeout(30_000);
    if (user) {
      const link = await service.admin.ok('POST', `/v1/users/${user.user.id}/password-links`);
      const answer = await context.request.post('/v1/password', {
        data: { token: link.url.split('token=')[1], password: PASSWORD },
      });
      expect(answer.status()).toBe(200);
    }
    const page = await context.newPage();
    page.on('console', (message) => {
      // The browser itself logs every 4xx.
      const isMeant = refusals.some((status) => message.text().includes(`status of ${status}`));
      if (message.type() === 'error' && !isMeant) faults.push(`${message.text()} (${message.location().url})`);
    });
    page.on('pageerror', (error) => faults.push(String(error)));
    page.on('dialog', (dialog) => {
      faults.push(`A dialog opened: ${dialog.message()}`);
      void dialog.dismiss();
    });
    await page.goto(path);
    return page;
  };
}

/** Waits until the place holds this text. */
export async function expectText(place: Locator, text: string) {
  await expect.poll(async () => (await place.allInnerTexts()).join(' ').replace(/\s+/g, ' ')).toContain(text);
}

export function panel(page: Page, name: string | RegExp) {
  return page.getByRole('region', { name, exact: true });
}

/**
 * The page as it stands has no serious accessibility finding, wide and light or narrow and dark, and does not run off
 * the side of a phone. With SCREENSHOTS set to a folder, both are saved there.
 */
export async function expectUsable(page: Page, name: string) {
  await expect.poll(() => page.locator('[aria-busy=true]').count()).toBe(0);
  for (const [label, size, colorScheme] of [
    ['narrow', NARROW, 'dark'],
    ['wide', WIDE, 'light'],
  ] as const) {
    await page.setViewportSize(size);
    await page.emulateMedia({ colorScheme });
    await page.locator(`html[data-mantine-color-scheme=${colorScheme}]`).waitFor();
    await page.evaluate(() =>
      Promise.allSettled(
        document
          .getAnimations()
          .filter((each) => each instanceof CSSTransition)
          .map((each) => each.finished),
      ),
    );
    if (process.env.SCREENSHOTS)
      await page.screenshot({ path: `${process.env.SCREENSHOTS}/${name}-${label}.png`, fullPage: true });
    const { violations } = await new AxeBuilder({ page }).analyze();
    const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
    expect(
      serious.flatMap(({ id, nodes }) =>
        nodes.map((node) => `${name}, ${label}: ${id}: ${node.html.slice(0, 200)} ${node.any[0]?.message ?? ''}`),
      ),
    ).toEqual([]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth), `${name}, ${label}`).toBeLessThanOrEqual(
      size.width,
    );
  }
}

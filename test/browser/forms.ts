import type { Locator, Page } from 'playwright-core';

/** Fills in a form's fields by their labels. */
export async function fill(form: Locator, fields: Record<string, string>) {
  for (const [label, value] of Object.entries(fields)) {
    const field = form.getByLabel(new RegExp(`^${label}( \\*| \\(.*)?$`)).first();
    if (await field.evaluate((element) => element.tagName === 'SELECT')) await field.selectOption(value);
    else await field.fill(value);
  }
}

export function press(place: Page | Locator, name: string | RegExp) {
  return place.getByRole('button', { name, exact: true }).click();
}

/** Opens the dialog behind a button, and fills it in. */
export async function openForm(page: Page, button: string | RegExp, fields: Record<string, string> = {}) {
  await press(page, button);
  const form = page.getByRole('dialog').last();
  await fill(form, fields);
  return form;
}

/** Sends a dialog's form, and waits until it has closed. */
export async function submit(form: Locator) {
  await form.locator('[type=submit]').click();
  await form.waitFor({ state: 'detached' });
}

/** Opens an entry's form from a RAST's menu, and fills in its fields by their labels. */
export async function fillEntry(page: Page, title: string, fields: Record<string, string> = {}, menu = 'New entry') {
  await page.getByRole('button', { name: menu }).click();
  await page
    .getByRole('menuitem', { name: new RegExp(`^${title}`) })
    .first()
    .click();
  const form = page.getByRole('dialog');
  await fill(form, fields);
  return form;
}

export async function makeEntry(page: Page, title: string, fields: Record<string, string> = {}, menu = 'New entry') {
  const form = await fillEntry(page, title, fields, menu);
  await form.getByRole('button', { name: /^(Serve|Record)$/ }).click();
  await form.waitFor({ state: 'detached' });
}

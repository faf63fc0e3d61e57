import type { Page } from 'playwright-core';

/** Opens an entry's form from a RAST's menu, and fills in its fields by their labels. */
export async function fillEntry(page: Page, title: string, fields: Record<string, string> = {}, menu = 'New entry') {
  await page.getByRole('button', { name: menu }).click();
  await page
    .getByRole('menuitem', { name: new RegExp(`^${title}`) })
    .first()
    .click();
  const form = page.getByRole('dialog');
  for (const [label, value] of Object.entries(fields)) {
    const field = form.getByLabel(new RegExp(`^${label}( \\*| \\(.*)?$`)).first();
    if (await field.evaluate((element) => element.tagName === 'SELECT')) await field.selectOption(value);
    else await field.fill(value);
  }
  return form;
}

export async function makeEntry(page: Page, title: string, fields: Record<string, string> = {}, menu = 'New entry') {
  const form = await fillEntry(page, title, fields, menu);
  await form.getByRole('button', { name: /^(Serve|Record)$/ }).click();
  await form.waitFor({ state: 'detached' });
}

import { describe, expect, it } from 'vitest';
import { useService } from '../support/index.js';
import { fill, openForm, press, submit } from './forms.js';
import { expectText, expectUsable, MARKUP_FIRM, panel, PASSWORD, useBrowser } from './support.js';

describe('accounts in the console', { timeout: 300_000 }, () => {
  const service = useService();
  const open = useBrowser(service);

  it('takes an invited counterparty through its password, signing out and signing in', async () => {
    const admin = await open(await service.user('administrator'), '/set-up/firms');
    await submit(await openForm(admin, 'Add a firm', { Name: MARKUP_FIRM }));
    await expectText(panel(admin, 'Firms'), MARKUP_FIRM);
    await expectUsable(admin, 'set-up-firms');
    const invitation = await openForm(admin, /^Invite a user of </, {
      Name: 'Settlements desk',
      'Mail address': 'desk@markup.example',
    });
    await press(invitation, 'Invite');
    const link = new URL(await invitation.getByLabel('Invitation link').inputValue());
    await expectUsable(admin, 'set-up-invitation');

    const page = await open(null, link.pathname + link.hash, { refusals: [401] });
    const main = page.locator('body');
    await fill(main, { 'New password': PASSWORD });
    await press(page, 'Save and sign in');
    await press(page, MARKUP_FIRM);
    await page.getByRole('menuitem', { name: 'Your account' }).click();
    await fill(main, { 'Current password': PASSWORD, 'New password': 'another long password' });
    await press(page, 'Change password');
    await expectText(main, 'Your password is changed.');

    await press(page, MARKUP_FIRM);
    await page.getByRole('menuitem', { name: 'Sign out' }).click();
    await page.waitForURL('**/sign-in');
    await page.goto('/account');
    await fill(main, { 'Mail address': 'desk@markup.example', Password: PASSWORD });
    await press(page, 'Sign in');
    await page.getByRole('alert').waitFor();
    await expectUsable(page, 'sign-in-refused');
    await fill(main, { Password: 'another long password' });
    await press(page, 'Sign in');
    await expectText(main, `desk@markup.example · Counterparty · ${MARKUP_FIRM}`);

    await admin.goto('/set-up/users');
    const user = await openForm(admin, 'Edit desk@markup.example');
    await user.getByLabel(/^Disabled/).check();
    await submit(user);
    await expectText(panel(admin, 'Users'), 'Settlements desk Disabled');
    await expectUsable(admin, 'set-up-users');
    await page.waitForURL('**/sign-in?*');
  });

  it('issues and revokes an API key and a calendar feed', async () => {
    const page = await open(await service.user('staff', 'Alder Bank'), '/account');
    const statusOf = async (path, headers = {}) => (await fetch(service.url + path, { headers })).status;

    const issue = await openForm(page, 'Issue a key', { 'What it is for': 'Nightly export' });
    await press(issue, 'Issue a key');
    const authorization = `Bearer ${await issue.getByRole('textbox', { name: 'API key' }).inputValue()}`;
    await press(issue, 'Done');
    const feed = await openForm(page, 'Make an address');
    await press(feed, 'Make an address');
    const { pathname } = new URL(await feed.getByLabel('Feed address').inputValue());
    await press(feed, 'Done');
    expect([await statusOf('/v1/me', { authorization }), await statusOf(pathname)]).toEqual([200, 200]);
    await expectUsable(page, 'account');

    await submit(await openForm(page, 'Revoke Nightly export'));
    await submit(await openForm(page, 'Revoke the feed'));
    expect([await statusOf('/v1/me', { authorization }), await statusOf(pathname)]).toEqual([401, 404]);
  });
});

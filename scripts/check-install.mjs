// Installs Rastline as a user would, outside the checkout, and tries what was installed.
// Usage: node scripts/check-install.mjs [tarball] [git]. The git install takes what is committed.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';

const CHECKOUT = path.join(import.meta.dirname, '..');

// What `npm run` has set is about the checkout, and a DATABASE_URL would keep the embedded database from being tried.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(npm_(?!config_)|npm_config_local_prefix|DATABASE_URL)/.test(name)),
);

const run = (cwd, program, ...args) =>
  execFileSync(program, args, { cwd, env, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });

const SOURCES = {
  tarball(folder) {
    const name = run(CHECKOUT, 'npm', 'pack', '--silent', '--pack-destination', folder).trim().split('\n').at(-1);
    return ['--ignore-scripts', path.join(folder, name)];
  },
  git: () => [`git+${pathToFileURL(CHECKOUT)}#${run(CHECKOUT, 'git', 'rev-parse', 'HEAD').trim()}`],
};

const USE_OF_LIBRARY = `
import { calendar, date, runAuction } from 'rastline';
console.log(calendar('GBLO').add(date('2025-04-17'), 1));
// @ts-expect-error A price is text, never a number.
export const price = (): number => runAuction({ terms: {}, initialMarkets: [] }).finalPrice;
`;

function checkLibrary(folder) {
  fs.writeFileSync(path.join(folder, 'use.mts'), USE_OF_LIBRARY);
  const tsc = path.join(CHECKOUT, 'node_modules/typescript/bin/tsc');
  execFileSync(process.execPath, [tsc, '--strict', '--module', 'nodenext', 'use.mts'], {
    cwd: folder,
    stdio: 'inherit',
  });
  assert.equal(run(folder, process.execPath, 'use.mjs'), '2025-04-22\n');
}

async function checkConsole(folder, rastline) {
  const service = spawn(rastline, ['serve', '--port', '0'], { cwd: folder, env, stdio: ['ignore', 'pipe', 'inherit'] });
  const ended = once(service, 'exit');
  try {
    const [printed] = await Promise.race([once(service.stdout, 'data'), ended]);
    const [url] = /http:\/\/[\d.:]+/.exec(printed) ?? assert.fail('rastline serve did not start');
    const page = await (await fetch(`${url}/rasts`)).text();
    const [, script] = /src="(\/assets\/.*?\.js)"/.exec(page) ?? assert.fail(`This is not the console: ${page}`);
    for (const file of [script, '/docs/swagger-ui-bundle.js']) {
      const response = await fetch(url + file);
      await response.arrayBuffer();
      assert.match(response.headers.get('content-type'), /javascript/, file);
    }
  } finally {
    service.kill('SIGTERM');
    await ended;
  }
}

const asked = process.argv.slice(2);
for (const source of asked.length > 0 ? asked : Object.keys(SOURCES)) {
  // Mode 0700, so under root this is also the hard case for the embedded database.
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'rastline-install-'));
  try {
    fs.writeFileSync(path.join(folder, 'package.json'), '{ "private": true }');
    run(
      folder,
      'npm',
      'install',
      '--no-audit',
      '--no-fund',
      '--prefer-offline',
      '--loglevel=error',
      ...SOURCES[source](folder),
    );
    const rastline = path.join(folder, 'node_modules/.bin/rastline');
    checkLibrary(folder);
    await checkConsole(folder, rastline);
    assert.match(run(folder, rastline, 'demo', '--exit', '--port', '0'), /Auction Final Price/);
    console.log(`Installed from ${source}: the library, the console and the demo work.`);
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

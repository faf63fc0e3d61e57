import { randomBytes } from 'node:crypto';
import pg from 'pg';
import { inject } from 'vitest';

/** The address of a new database: migrated, or with nothing in it if `empty`. */
export async function createDatabase({ empty = false } = {}) {
  const response = await fetch(inject('postgresStarter'));
  const server = await response.text();
  if (!response.ok) throw new Error(`The tests' PostgreSQL did not start: ${server}`);
  const name = `test_${randomBytes(6).toString('hex')}`;
  await runSql(withName(server, 'postgres'), `CREATE DATABASE ${name} TEMPLATE ${empty ? 'template0' : 'rastline'}`);
  return withName(server, name);
}

export async function dropDatabase(url) {
  await runSql(withName(url, 'postgres'), `DROP DATABASE IF EXISTS ${new URL(url).pathname.slice(1)} WITH (FORCE)`);
}

/** Runs SQL on a connection of its own, as someone at psql would. */
export async function runSql(url, sql, values?) {
  const client = new pg.Client(url);
  await client.connect();
  try {
    return (await client.query(sql, values)).rows;
  } finally {
    await client.end();
  }
}

export function withName(url, name) {
  return new URL(`/${name}`, url).href;
}

import fs from 'node:fs/promises';
import { type DataSource, MigrationExecutor, type MigrationInterface } from 'typeorm';
import { InputError } from '../../input/index.js';

type Migration = new () => MigrationInterface;

const FOLDER = new URL('../../../migrations/', import.meta.url);

/** Imported here and not by TypeORM, whose loader cannot read the TypeScript that the tests run. */
export async function loadMigrations(): Promise<Migration[]> {
  const files = (await fs.readdir(FOLDER)).filter((file) => /^\d{13}-[\w-]+\.[jt]s$/.test(file)).sort();
  const modules = await Promise.all(
    files.map((file) => import(new URL(file, FOLDER).href) as Promise<Record<string, Migration>>),
  );
  return modules.flatMap((exported) => Object.values(exported));
}

/** Brings the schema up to date, all or nothing. Of instances that start together, one does it while the rest wait. */
export async function migrate(source: DataSource): Promise<void> {
  const runner = source.createQueryRunner();
  try {
    await runner.manager.transaction(async () => {
      await runner.query("SELECT pg_advisory_xact_lock(hashtext('rastline migrations'))");
      const executor = new MigrationExecutor(source, runner);
      refuseNewer(
        source,
        (await executor.getExecutedMigrations()).map(({ name }) => name),
        'the database',
      );
      await executor.executePendingMigrations();
    });
  } finally {
    await runner.release();
  }
}

/** An older Rastline would misread what a newer one wrote. */
export function refuseNewer(source: DataSource, applied: readonly string[], place: string): void {
  const known = new Set(source.migrations.map(nameOf));
  const unknown = applied.find((name) => !known.has(name));
  if (unknown !== undefined) {
    throw InputError.at(place, `it was written by a newer Rastline (migration ${unknown}). Upgrade this one.`);
  }
}

export function nameOf(migration: MigrationInterface): string {
  return migration.name ?? migration.constructor.name;
}

import type { MigrationInterface, QueryRunner } from 'typeorm';

export class Sweep1797800000400 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE set_aside (
        task text NOT NULL,
        item text NOT NULL,
        failures integer NOT NULL,
        retry_at timestamptz NOT NULL,
        error text NOT NULL,
        PRIMARY KEY (task, item)
      );
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE set_aside');
  }
}

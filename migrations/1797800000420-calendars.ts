import type { MigrationInterface, QueryRunner } from 'typeorm';

export class Calendars1797800000420 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE centres (
        code text PRIMARY KEY,
        name text NOT NULL,
        zone text NOT NULL,
        first_known_year integer NOT NULL,
        last_known_year integer NOT NULL
      );

      CREATE TABLE closures (
        centre text NOT NULL,
        date date NOT NULL,
        reason text,
        PRIMARY KEY (centre, date)
      );

      -- The highest number is the calendars' version. A change that is undone does not give its number back.
      CREATE TABLE calendar_changes (
        id uuid PRIMARY KEY,
        number bigint GENERATED ALWAYS AS IDENTITY UNIQUE,
        at timestamptz NOT NULL,
        user_id uuid NOT NULL REFERENCES users,
        change jsonb NOT NULL,
        moved_count integer NOT NULL DEFAULT 0
      );

      -- In a function, the version is read afresh once the lock is had, and both take one round trip.
      CREATE FUNCTION hold_calendars() RETURNS bigint LANGUAGE plpgsql VOLATILE AS $$
      BEGIN
        PERFORM pg_advisory_xact_lock_shared(hashtext('rastline calendars'));
        RETURN (SELECT max(number) FROM calendar_changes);
      END $$;
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`
      DROP FUNCTION hold_calendars;
      DROP TABLE calendar_changes, closures, centres;
    `);
  }
}

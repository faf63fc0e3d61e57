import type { MigrationInterface, QueryRunner } from 'typeorm';

export class Reminders1797800000430 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      -- One row for each running deadline, of whatever subject. The nil UUID stands for the administrators.
      CREATE TABLE reminders (
        subject_id text NOT NULL,
        subject_type text NOT NULL,
        firm_id uuid NOT NULL,
        key text NOT NULL,
        at timestamptz NOT NULL,
        detail jsonb NOT NULL,
        review_at timestamptz,
        reminded_at timestamptz,
        mail_keys text[],
        PRIMARY KEY (subject_id, subject_type, firm_id, key)
      );
      CREATE INDEX ON reminders (review_at) WHERE review_at IS NOT NULL;
      CREATE INDEX ON reminders (firm_id, at);

      -- Mail that was still unsent when one of its deadlines was met or moved.
      CREATE TABLE stale_reminders (
        mail_key text PRIMARY KEY,
        at timestamptz NOT NULL
      );

      CREATE TABLE reminder_settings (
        firm_id uuid PRIMARY KEY REFERENCES firms,
        settings jsonb NOT NULL,
        digest_at timestamptz
      );
      CREATE INDEX ON reminder_settings (digest_at);

      CREATE TABLE calendar_feeds (
        user_id uuid PRIMARY KEY REFERENCES users,
        hash bytea NOT NULL UNIQUE,
        created_at timestamptz NOT NULL
      );
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE calendar_feeds, reminder_settings, stale_reminders, reminders');
  }
}

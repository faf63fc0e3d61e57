import type { MigrationInterface, QueryRunner } from 'typeorm';

export class Mail1797800000300 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      -- No references to firms or users: checking them would make all of one firm's writes share a lock on its row.
      CREATE TABLE mail (
        id uuid PRIMARY KEY,
        position bigint GENERATED ALWAYS AS IDENTITY UNIQUE,
        key text NOT NULL UNIQUE,
        kind text NOT NULL,
        message_id text NOT NULL,
        subject text NOT NULL,
        -- json, not jsonb, which refuses some characters that a string may hold.
        content json,
        firm_id uuid,
        user_id uuid,
        addresses text[],
        also_to text[] NOT NULL,
        sender_id uuid,
        rast_id text,
        entry_id text,
        secret boolean NOT NULL,
        sealed boolean NOT NULL,
        urgent boolean NOT NULL,
        created_at timestamptz NOT NULL,
        expires_at timestamptz,
        status text NOT NULL CHECK (status IN ('queued', 'sent', 'failed', 'not-sent', 'withdrawn', 'expired')),
        problem text,
        queued_at timestamptz NOT NULL,
        due_at timestamptz NOT NULL,
        tries integer NOT NULL DEFAULT 0,
        accepted text[] NOT NULL DEFAULT '{}',
        refused text[] NOT NULL DEFAULT '{}',
        sent_at timestamptz
      );
      CREATE INDEX mail_due ON mail (urgent DESC, due_at, position) WHERE status = 'queued';
      CREATE INDEX mail_failed ON mail (position) WHERE status = 'failed';
      CREATE INDEX ON mail (firm_id, position) WHERE firm_id IS NOT NULL;
      CREATE INDEX ON mail (user_id, position) WHERE user_id IS NOT NULL;
      CREATE INDEX ON mail (sender_id, position) WHERE sender_id IS NOT NULL;
      CREATE INDEX ON mail (rast_id, position) WHERE rast_id IS NOT NULL;

      CREATE TABLE mail_attempts (
        mail_id uuid NOT NULL REFERENCES mail,
        number integer NOT NULL,
        at timestamptz NOT NULL,
        outcome text NOT NULL CHECK (outcome IN ('unfinished', 'sent', 'deferred', 'failed')),
        accepted text[] NOT NULL DEFAULT '{}',
        detail text,
        PRIMARY KEY (mail_id, number)
      );
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE mail_attempts, mail');
  }
}

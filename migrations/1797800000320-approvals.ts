import type { MigrationInterface, QueryRunner } from 'typeorm';

export class Approvals1797800000320 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE approval_settings (
        firm_id uuid PRIMARY KEY REFERENCES firms,
        required boolean NOT NULL,
        changed_at timestamptz NOT NULL,
        changed_by json NOT NULL
      );

      CREATE TABLE approvals (
        id uuid PRIMARY KEY,
        number bigint GENERATED ALWAYS AS IDENTITY UNIQUE,
        firm_id uuid NOT NULL REFERENCES firms,
        title text NOT NULL,
        rasts text[] NOT NULL,
        drafts json NOT NULL,
        fingerprint bytea NOT NULL,
        maker json NOT NULL,
        requested_at timestamptz NOT NULL,
        cut_off timestamptz NOT NULL,
        status text NOT NULL CHECK (status IN ('pending', 'approved', 'rejected', 'withdrawn')),
        decided_at timestamptz,
        decided_by json,
        reason text,
        entries text[] NOT NULL DEFAULT '{}',
        CHECK (status <> 'approved' OR decided_by ->> 'id' <> maker ->> 'id')
      );
      CREATE INDEX ON approvals (firm_id, number);
      CREATE UNIQUE INDEX ON approvals (firm_id, fingerprint) WHERE status = 'pending';
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE approvals, approval_settings');
  }
}

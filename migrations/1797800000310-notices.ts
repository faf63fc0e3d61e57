import type { MigrationInterface, QueryRunner } from 'typeorm';

export class Notices1797800000310 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      -- A served notice as it was sent, which no later change to the Final List or to our wording may alter.
      CREATE TABLE served_notices (
        entry_id text COLLATE "C" PRIMARY KEY,
        status text NOT NULL,
        document json NOT NULL
      );

      CREATE TABLE evidence (
        id uuid PRIMARY KEY,
        rast_id text COLLATE "C" NOT NULL,
        entry_id text COLLATE "C" NOT NULL,
        private_to text,
        file_name text NOT NULL,
        type text NOT NULL,
        bytes bytea NOT NULL,
        sha256 text NOT NULL,
        added_at timestamptz NOT NULL,
        added_by json NOT NULL
      );
      CREATE INDEX ON evidence (rast_id);

      CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON served_notices
        FOR EACH STATEMENT EXECUTE FUNCTION refuse_rewriting();
      CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON evidence
        FOR EACH STATEMENT EXECUTE FUNCTION refuse_rewriting();
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE evidence, served_notices');
  }
}

import type { MigrationInterface, QueryRunner } from 'typeorm';

export class Identity1797800000100 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE firms (
        id uuid PRIMARY KEY DEFAULT gen_random_uuid(),
        name text NOT NULL UNIQUE,
        lei text,
        contacts text[] NOT NULL DEFAULT '{}',
        contacts_by uuid REFERENCES firms,
        kept_by uuid REFERENCES firms,
        deals_elsewhere boolean NOT NULL DEFAULT false,
        created_at timestamptz NOT NULL
      );
      CREATE INDEX ON firms (kept_by);

      CREATE FUNCTION refuse_renaming() RETURNS trigger LANGUAGE plpgsql AS $$
      BEGIN
        RAISE EXCEPTION 'A firm keeps its name, because the ledger names its parties by it';
      END $$;
      CREATE TRIGGER name_is_fixed BEFORE UPDATE OF name ON firms
        FOR EACH ROW WHEN (OLD.name <> NEW.name) EXECUTE FUNCTION refuse_renaming();

      CREATE TABLE users (
        id uuid PRIMARY KEY,
        email text NOT NULL UNIQUE CHECK (email = lower(email)),
        name text NOT NULL,
        role text NOT NULL CHECK (role IN ('administrator', 'staff', 'counterparty', 'read-only')),
        firm_id uuid REFERENCES firms,
        password_hash text,
        created_at timestamptz NOT NULL,
        disabled_at timestamptz,
        CHECK (role = 'read-only' OR (role = 'administrator') = (firm_id IS NULL))
      );
      CREATE INDEX ON users (firm_id);

      CREATE TABLE api_keys (
        id uuid PRIMARY KEY,
        user_id uuid NOT NULL REFERENCES users,
        label text NOT NULL,
        hash bytea NOT NULL UNIQUE,
        prefix text NOT NULL,
        created_at timestamptz NOT NULL,
        revoked_at timestamptz
      );
      CREATE INDEX ON api_keys (user_id);

      CREATE TABLE sessions (
        hash bytea PRIMARY KEY,
        user_id uuid NOT NULL REFERENCES users,
        expires_at timestamptz NOT NULL
      );
      CREATE INDEX ON sessions (user_id);

      CREATE TABLE password_links (
        hash bytea PRIMARY KEY,
        user_id uuid NOT NULL REFERENCES users,
        expires_at timestamptz NOT NULL
      );
      CREATE INDEX ON password_links (user_id);

      CREATE TABLE sign_in_attempts (
        key bytea PRIMARY KEY,
        attempts integer NOT NULL,
        ends_at timestamptz NOT NULL
      );
      CREATE INDEX ON sign_in_attempts (ends_at);

      -- No reference to users: checking it would make all of one user's writes share a lock on that row.
      CREATE TABLE idempotency_keys (
        user_id uuid NOT NULL,
        key text NOT NULL,
        fingerprint bytea NOT NULL,
        status smallint,
        answer bytea,
        created_at timestamptz NOT NULL,
        PRIMARY KEY (user_id, key)
      );
      CREATE INDEX ON idempotency_keys (created_at);
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`
      DROP TABLE idempotency_keys, sign_in_attempts, password_links, sessions, api_keys, users, firms;
      DROP FUNCTION refuse_renaming;
    `);
  }
}

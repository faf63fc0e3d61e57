import type { MigrationInterface, QueryRunner } from 'typeorm';

export class Feeds1797800000410 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      -- "number" is the order of writing. "position" is the order of the feed, and is given only after the commit.
      CREATE TABLE events (
        id uuid PRIMARY KEY DEFAULT gen_random_uuid(),
        number bigint GENERATED ALWAYS AS IDENTITY,
        position bigint,
        type text NOT NULL,
        at timestamptz NOT NULL,
        recorded_at timestamptz NOT NULL,
        subject_type text,
        subject_id text,
        subject_name text,
        key text,
        message text NOT NULL,
        data jsonb NOT NULL,
        firm_ids uuid[] NOT NULL,
        sealed boolean NOT NULL,
        mail jsonb
      );
      CREATE INDEX ON events (number) WHERE position IS NULL;
      CREATE UNIQUE INDEX ON events (position) WHERE position IS NOT NULL;
      CREATE INDEX ON events (subject_id, position);

      CREATE FUNCTION refuse_rewriting_event() RETURNS trigger LANGUAGE plpgsql AS $$
      BEGIN
        RAISE EXCEPTION 'An event is never changed or removed: a further event withdraws it';
      END $$;
      CREATE TRIGGER append_only BEFORE DELETE OR TRUNCATE ON events
        FOR EACH STATEMENT EXECUTE FUNCTION refuse_rewriting_event();
      CREATE TRIGGER placed_once BEFORE UPDATE ON events
        FOR EACH ROW WHEN (OLD.position IS NOT NULL OR NEW.position IS NULL) EXECUTE FUNCTION refuse_rewriting_event();

      -- Each firm's own feed. The nil UUID stands for every firm.
      CREATE TABLE event_readers (
        firm_id uuid NOT NULL,
        position bigint NOT NULL,
        untold_since timestamptz,
        PRIMARY KEY (firm_id, position)
      );
      CREATE INDEX ON event_readers (firm_id, position) WHERE untold_since IS NOT NULL;
      CREATE INDEX ON event_readers (untold_since) WHERE untold_since IS NOT NULL;
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`
      DROP TABLE event_readers, events;
      DROP FUNCTION refuse_rewriting_event;
    `);
  }
}

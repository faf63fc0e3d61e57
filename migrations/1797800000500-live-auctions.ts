import type { MigrationInterface, QueryRunner } from 'typeorm';

export class LiveAuctions1797800000500 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      -- The row that every write to a credit event's auctions locks, which gives them one order of receipt.
      CREATE TABLE credit_events (
        id uuid PRIMARY KEY,
        next_change_at timestamptz
      );
      CREATE INDEX ON credit_events (next_change_at) WHERE next_change_at IS NOT NULL;

      CREATE TABLE live_auctions (
        id uuid PRIMARY KEY,
        number bigint GENERATED ALWAYS AS IDENTITY UNIQUE,
        credit_event_id uuid NOT NULL REFERENCES credit_events,
        final_list jsonb NOT NULL,
        auction_id uuid UNIQUE,
        cancelled_at timestamptz
      );
      CREATE INDEX ON live_auctions (credit_event_id);

      CREATE TABLE live_auction_events (
        credit_event_id uuid NOT NULL REFERENCES credit_events,
        position integer NOT NULL,
        at timestamptz NOT NULL,
        by_name text,
        user_id uuid REFERENCES users,
        event jsonb NOT NULL,
        PRIMARY KEY (credit_event_id, position)
      );

      CREATE FUNCTION refuse_rewriting_auction() RETURNS trigger LANGUAGE plpgsql AS $$
      BEGIN
        RAISE EXCEPTION 'The events of a live auction are never changed or removed';
      END $$;
      CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON live_auction_events
        FOR EACH STATEMENT EXECUTE FUNCTION refuse_rewriting_auction();
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`
      DROP TABLE live_auction_events, live_auctions, credit_events;
      DROP FUNCTION refuse_rewriting_auction;
    `);
  }
}

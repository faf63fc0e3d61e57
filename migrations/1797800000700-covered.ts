import type { MigrationInterface, QueryRunner } from 'typeorm';

export class Covered1797800000700 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      -- One firm's trades against one auction. While a live auction has no price, auction_id is null.
      CREATE TABLE covered_books (
        id uuid PRIMARY KEY DEFAULT gen_random_uuid(),
        firm_id uuid NOT NULL REFERENCES firms,
        auction_id uuid REFERENCES auctions,
        live_auction_id uuid REFERENCES live_auctions,
        -- The live auction was cancelled, and the book's accruals are among the payments under that auction's id.
        cancelled boolean NOT NULL DEFAULT false,
        UNIQUE (auction_id, firm_id),
        UNIQUE (live_auction_id, firm_id),
        CHECK (auction_id IS NOT NULL OR live_auction_id IS NOT NULL)
      );
      CREATE INDEX ON covered_books (live_auction_id) WHERE auction_id IS NULL AND NOT cancelled;

      CREATE TABLE covered_trades (
        book_id uuid NOT NULL REFERENCES covered_books,
        id text COLLATE "C" NOT NULL,
        trade jsonb NOT NULL,
        saved_at timestamptz NOT NULL,
        saved_by json NOT NULL,
        PRIMARY KEY (book_id, id)
      );

      CREATE INDEX covered_payments ON payments (auction_id, private_to, subject) WHERE source = 'covered';
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP INDEX covered_payments; DROP TABLE covered_trades, covered_books');
  }
}

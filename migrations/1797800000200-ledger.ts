import type { MigrationInterface, QueryRunner } from 'typeorm';

/** What people said and did. None of it can be worked out again. */
const RECORD = `
  CREATE TABLE auctions (
    id uuid PRIMARY KEY,
    number integer GENERATED ALWAYS AS IDENTITY UNIQUE,
    name text NOT NULL,
    terms json NOT NULL,
    result json NOT NULL,
    final_list json NOT NULL,
    outcome json,
    submissions json,
    kept_by text REFERENCES firms (name),
    revision uuid NOT NULL,
    seal bytea NOT NULL,
    created_at timestamptz NOT NULL
  );

  CREATE TABLE auction_parties (
    firm text NOT NULL REFERENCES firms (name),
    auction_id uuid NOT NULL REFERENCES auctions,
    PRIMARY KEY (firm, auction_id)
  );

  -- When each bidder was told where to pay its Adjustment Amount.
  CREATE TABLE adjustment_accounts (
    auction_id uuid NOT NULL REFERENCES auctions,
    bidder text NOT NULL REFERENCES firms (name),
    notified_on date NOT NULL,
    PRIMARY KEY (auction_id, bidder)
  );

  CREATE TABLE auction_changes (
    number bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    auction_id uuid NOT NULL REFERENCES auctions,
    at timestamptz NOT NULL,
    recorder json,
    reason text,
    changes json NOT NULL,
    parties text[]
  );
  CREATE INDEX ON auction_changes (auction_id, number);

  CREATE SEQUENCE rast_numbers START 1001;

  -- From group_id on, the columns are projections. They stand here so that a list needs no join to filter and sort.
  CREATE TABLE rasts (
    id text COLLATE "C" PRIMARY KEY,
    number integer NOT NULL UNIQUE,
    auction_id uuid NOT NULL REFERENCES auctions,
    kind text NOT NULL,
    buyer text NOT NULL,
    seller text NOT NULL,
    amount numeric NOT NULL CHECK (amount > 0),
    origin text NOT NULL CHECK (origin IN ('formed', 'entered')),
    reference text,
    entered_by text,
    created_at timestamptz NOT NULL,
    entry_count integer NOT NULL,
    head bytea NOT NULL,
    group_id integer NOT NULL,
    currency text NOT NULL,
    status text NOT NULL,
    next_deadline_at timestamptz,
    next_change_at timestamptz,
    termination_date date
  );
  CREATE UNIQUE INDEX ON rasts (reference, auction_id, coalesce(entered_by, '')) WHERE reference IS NOT NULL;
  CREATE INDEX ON rasts (group_id);
  CREATE INDEX ON rasts (auction_id, number);
  CREATE INDEX ON rasts (buyer, number);
  CREATE INDEX ON rasts (seller, number);
  CREATE INDEX ON rasts (status, number);
  CREATE INDEX ON rasts (amount, number);
  CREATE INDEX ON rasts (coalesce(next_deadline_at, 'infinity'), number);
  CREATE INDEX ON rasts (next_change_at, number) WHERE next_change_at IS NOT NULL;

  CREATE TABLE entries (
    id text COLLATE "C" PRIMARY KEY,
    number bigint GENERATED ALWAYS AS IDENTITY UNIQUE,
    rast_id text COLLATE "C" NOT NULL REFERENCES rasts,
    seq integer NOT NULL,
    turn integer NOT NULL,
    type text NOT NULL GENERATED ALWAYS AS (body ->> 'type') STORED,
    party text NOT NULL,
    mode text NOT NULL CHECK (mode IN ('served', 'recorded')),
    received_at timestamptz NOT NULL,
    effective_at timestamptz NOT NULL,
    recorded_at timestamptz NOT NULL CHECK (recorded_at >= received_at),
    recorder json NOT NULL,
    approver json,
    via text,
    note text,
    body json NOT NULL,
    hash bytea NOT NULL,
    UNIQUE (rast_id, seq)
  );

  CREATE TABLE displacements (
    number bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    rast_id text COLLATE "C" NOT NULL,
    entry_id text COLLATE "C" NOT NULL,
    at timestamptz NOT NULL,
    was text NOT NULL,
    became text NOT NULL,
    cause text NOT NULL,
    by_entry text
  );
  CREATE INDEX ON displacements (rast_id);

  CREATE TABLE void_requests (
    id uuid PRIMARY KEY,
    number bigint GENERATED ALWAYS AS IDENTITY UNIQUE,
    rast_id text COLLATE "C" NOT NULL REFERENCES rasts,
    entry_id text COLLATE "C" NOT NULL,
    asker text NOT NULL,
    asked text NOT NULL,
    reason text NOT NULL,
    requested_at timestamptz NOT NULL,
    requested_by json NOT NULL,
    status text NOT NULL CHECK (status IN ('pending', 'agreed', 'declined', 'withdrawn')),
    answered_at timestamptz,
    answered_by json,
    note text
  );
  CREATE UNIQUE INDEX ON void_requests (entry_id) WHERE status = 'pending';
  CREATE INDEX ON void_requests (rast_id);
  CREATE INDEX ON void_requests (asker, number);
  CREATE INDEX ON void_requests (asked, number);
`;

const APPEND_ONLY = ['entries', 'displacements', 'auction_changes'];

const GUARDS = `
  CREATE FUNCTION refuse_rewriting() RETURNS trigger LANGUAGE plpgsql AS $$
  BEGIN
    RAISE EXCEPTION 'The ledger is append-only: % on % is refused', TG_OP, TG_TABLE_NAME;
  END $$;
  ${APPEND_ONLY.map(
    (table) => `CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON ${table}
      FOR EACH STATEMENT EXECUTE FUNCTION refuse_rewriting();`,
  ).join('\n')}
  CREATE TRIGGER terms_are_fixed BEFORE UPDATE OF id, number, auction_id, kind, buyer, seller, amount ON rasts
    FOR EACH STATEMENT EXECUTE FUNCTION refuse_rewriting();
`;

/** What follows from the record, and the payments that stand beside those of the RASTs. */
const PROJECTIONS = `
  CREATE TABLE rast_views (
    rast_id text COLLATE "C" PRIMARY KEY,
    as_of timestamptz NOT NULL,
    view json NOT NULL,
    outcomes json NOT NULL
  );

  CREATE TABLE rast_links (
    auction_id uuid NOT NULL,
    seller text NOT NULL,
    kind text NOT NULL,
    buyer text,
    rast_id text COLLATE "C" NOT NULL
  );
  CREATE UNIQUE INDEX ON rast_links (auction_id, seller, kind, coalesce(buyer, ''), rast_id);

  CREATE TABLE deadlines (
    rast_id text COLLATE "C" NOT NULL,
    key text COLLATE "C" NOT NULL,
    auction_id uuid NOT NULL,
    party text NOT NULL,
    counterparty text NOT NULL,
    kind text NOT NULL,
    nature text NOT NULL,
    at timestamptz NOT NULL,
    detail json NOT NULL,
    PRIMARY KEY (rast_id, key)
  );
  CREATE INDEX ON deadlines (at, rast_id, key);
  CREATE INDEX ON deadlines (party, at, rast_id, key);
  CREATE INDEX ON deadlines (counterparty, at, rast_id, key);

  CREATE TABLE payments (
    id text COLLATE "C" PRIMARY KEY,
    auction_id uuid NOT NULL,
    source text NOT NULL,
    rast_id text COLLATE "C",
    private_to text,
    kind text NOT NULL,
    subject text,
    payer text NOT NULL,
    payee text NOT NULL,
    amount numeric NOT NULL,
    currency text NOT NULL,
    due date NOT NULL,
    paid numeric NOT NULL DEFAULT 0,
    paid_at timestamptz,
    marked_by json,
    why json NOT NULL
  );
  CREATE INDEX ON payments (rast_id) WHERE rast_id IS NOT NULL;
  CREATE INDEX ON payments (auction_id, source, private_to) WHERE rast_id IS NULL;
  CREATE INDEX ON payments (due, id);
  CREATE INDEX ON payments (due, id) WHERE paid_at IS NULL;
  CREATE INDEX ON payments (payer);
  CREATE INDEX ON payments (payer) WHERE source <> 'rast';
  CREATE INDEX ON payments (payee);
  CREATE INDEX ON payments (private_to) WHERE private_to IS NOT NULL;
`;

export class Ledger1797800000200 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(RECORD + GUARDS + PROJECTIONS);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`
      DROP TABLE payments, deadlines, rast_links, rast_views, void_requests, displacements, entries, rasts,
        auction_changes, adjustment_accounts, auction_parties, auctions;
      DROP SEQUENCE rast_numbers;
      DROP FUNCTION refuse_rewriting;
    `);
  }
}

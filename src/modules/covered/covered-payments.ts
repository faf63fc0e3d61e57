import { Injectable, type OnModuleInit } from '@nestjs/common';
import { addDays, formatDate, type Instant, laterOf, type LocalDate } from '../../calendar/index.js';
import { type Assessment, assess } from '../../covered/index.js';
import { auctionSettlementDate } from '../../terms/index.js';
import { type CalendarChange, CalendarStore } from '../calendars/index.js';
import { Clock } from '../clock/index.js';
import { Database } from '../database/index.js';
import { EventFeed } from '../feeds/index.js';
import { AuctionFactsCache, type LedgerAuction, LedgerHooks } from '../ledger/index.js';
import { type PaymentDue, Payments } from '../payments/index.js';
import { SetAside, Sweep } from '../sweep/index.js';
import { type Book, BookStore } from './book-store.js';
import { pricedEvent } from './credit-events.js';

const TASK = 'covered-trades';

/** The coupon before the request date is at most a year and a long weekend earlier. */
const LONGEST_COUPON_PERIOD = 380;

const NEWLY_PRICED = `
  FROM covered_books b JOIN live_auctions l ON l.id = b.live_auction_id JOIN auctions a ON a.id = l.auction_id
  WHERE b.auction_id IS NULL`;

const OF_BOOK = `source = 'covered' AND auction_id = $1 AND private_to = $2`;

/** Keeps each book's amounts among its firm's payments, whatever happens to the auction or the calendars. */
@Injectable()
export class CoveredPayments implements OnModuleInit {
  constructor(
    private readonly db: Database,
    private readonly clock: Clock,
    private readonly books: BookStore,
    private readonly auctions: AuctionFactsCache,
    private readonly payments: Payments,
    private readonly calendars: CalendarStore,
    private readonly hooks: LedgerHooks,
    private readonly sweep: Sweep,
    private readonly setAside: SetAside,
    private readonly feed: EventFeed,
  ) {}

  onModuleInit(): void {
    this.hooks.onAuctionChange((auction) => this.reassessAll(auction, 'The auction was corrected'));
    this.calendars.onChange((change) => this.followCalendars(change));
    // Not part of the publication itself, which is timed, and must not wait for anyone's book or fail with it.
    this.sweep.add({
      name: TASK,
      stage: 'detect',
      dueAt: () => this.firstUnsettledPrice(),
      run: (_, stopping) => this.settleNewlyPriced(stopping),
    });
  }

  /** Makes the payments of these trades, and no others, what the assessments say. */
  async save(book: Book, auctionId: string, trades: readonly Pick<Assessment, 'id' | 'payments'>[]): Promise<void> {
    const due = trades.flatMap(({ id, payments }) =>
      payments.map(({ why, clause, ...payment }): PaymentDue => {
        return { ...payment, key: JSON.stringify([id, payment.kind]), subject: id, why: { ...why, clause } };
      }),
    );
    const subjects = trades.map(({ id }) => id);
    await this.payments.replace({ auctionId, source: 'covered', privateTo: book.firm, subjects }, due);
  }

  /** Those of the trades on which money has moved. */
  async paidAmong(book: Book, ids: readonly string[]): Promise<string[]> {
    const rows = await this.db.query<{ subject: string }>(
      `SELECT DISTINCT subject FROM payments WHERE ${OF_BOOK} AND subject = ANY($3) AND paid > 0 ORDER BY subject`,
      [book.auctionId, book.firm, ids],
    );
    return rows.map(({ subject }) => subject);
  }

  /** For a book that was begun before its live auction had a price. */
  async settleAtPrice(book: Book, auctionId: string): Promise<Book> {
    await this.books.attach(book, auctionId);
    await this.reassess(book, await this.auctions.get(auctionId), 'The Auction Final Price is published');
    return { ...book, auctionId };
  }

  private async firstUnsettledPrice(): Promise<Instant | null> {
    return this.sweep.earliest(`SELECT min(a.created_at) AS at ${NEWLY_PRICED}`);
  }

  private async settleNewlyPriced(stopping: AbortSignal): Promise<void> {
    const waiting = await this.db.query<{ id: string; auctionId: string }>(
      `SELECT b.id, a.id AS "auctionId" ${NEWLY_PRICED}`,
    );
    for (const { id, auctionId } of waiting) {
      if (stopping.aborted) return;
      await this.setAside.attempt(TASK, id, async () => {
        await this.calendars.held();
        const book = await this.books.lockIfAwaitingPrice(id);
        if (book) await this.settleAtPrice(book, auctionId);
      });
    }
  }

  /** Only auctions whose dates the change can reach, so that the work does not grow with the years. */
  private async followCalendars({ dates }: CalendarChange): Promise<void> {
    const rows = await this.db.query<{ id: string; lastDue: LocalDate | null }>(
      `SELECT auction_id AS id,
         (SELECT max(due) FROM payments p WHERE source = 'covered' AND p.auction_id = b.auction_id) AS "lastDue"
       FROM covered_books b WHERE auction_id IS NOT NULL GROUP BY auction_id`,
    );
    for (const { id, lastDue } of rows) {
      const auction = await this.auctions.get(id);
      const { terms, calendars, result } = auction.facts;
      const first = addDays(terms.creditEventResolutionRequestDate, -LONGEST_COUPON_PERIOD);
      const last = laterOf(auctionSettlementDate(terms, calendars, result.date).value, lastDue ?? result.date);
      if (dates.some((date) => first <= date && date <= last)) await this.reassessAll(auction, 'A calendar changed');
    }
  }

  private async reassessAll(auction: LedgerAuction, cause: string): Promise<void> {
    for (const book of await this.books.lockAllOf(auction.id)) await this.reassess(book, auction, cause);
  }

  /** The firm is told if any amount or date is not what it was. */
  private async reassess(book: Book, auction: LedgerAuction, cause: string): Promise<void> {
    const before = await this.fingerprintOf(book, auction.id);
    for await (const batch of this.books.batches(book)) {
      const event = pricedEvent(auction);
      await this.save(
        book,
        auction.id,
        batch.map(({ trade }) => assess(trade, event)),
      );
    }
    if ((await this.fingerprintOf(book, auction.id)) === before) return;

    const { terms, calendars, result } = auction.facts;
    const settlementDate = auctionSettlementDate(terms, calendars, result.date).value;
    const what = before === null ? 'are now listed' : 'have changed in amount or date';
    await this.feed.append([
      {
        type: 'covered-payments-changed',
        at: this.clock.now(),
        subject: { type: 'auction', id: auction.id, name: auction.name },
        message: `${cause}, and the payments on your covered trades ${what}. The Auction Settlement Date is ${formatDate(settlementDate)}.`,
        data: { settlementDate },
        firms: [book.firmId],
        mail: { city: calendars.centre(terms.city) },
      },
    ]);
  }

  private async fingerprintOf(book: Book, auctionId: string): Promise<string | null> {
    const [row] = await this.db.query<{ fingerprint: string | null }>(
      `SELECT encode(sha256(convert_to(string_agg(concat_ws(' ', id, amount, due), ',' ORDER BY id), 'UTF8')), 'hex')
         AS fingerprint
       FROM payments WHERE ${OF_BOOK}`,
      [auctionId, book.firm],
    );
    return row?.fingerprint ?? null;
  }
}

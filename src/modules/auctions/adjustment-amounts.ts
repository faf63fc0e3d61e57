import { Injectable, type OnModuleInit } from '@nestjs/common';
import { adjustmentPaymentDate, type AuctionResult } from '../../auction/index.js';
import { Decimal } from '../../money/index.js';
import { CalendarStore } from '../calendars/index.js';
import { Database } from '../database/index.js';
import { AuctionFactsCache, type LedgerAuction, LedgerHooks } from '../ledger/index.js';
import { Payments } from '../payments/index.js';

/** Older terms name ISDA, whose part the DC Secretary has since taken over. */
const PAYEE = 'The DC Secretary';

type Amounts = AuctionResult['adjustmentAmounts'];

/** Keeps an auction's Adjustment Amounts among the payments due. */
@Injectable()
export class AdjustmentAmounts implements OnModuleInit {
  constructor(
    private readonly db: Database,
    private readonly calendars: CalendarStore,
    private readonly auctions: AuctionFactsCache,
    private readonly payments: Payments,
    private readonly hooks: LedgerHooks,
  ) {}

  onModuleInit(): void {
    this.calendars.onChange(() =>
      this.saveAgain(
        `id IN (SELECT auction_id FROM payments WHERE source = 'auction' AND rast_id IS NULL AND paid_at IS NULL)`,
      ),
    );
    this.hooks.onAuctionChange(async ({ id, wasRunHere }, { kind }) => {
      if (kind === 'rebuild' && wasRunHere) await this.saveAgain('id = $1', [id]);
    });
  }

  async save({ id, facts: { terms, calendars, result } }: LedgerAuction, amounts: Amounts): Promise<void> {
    const due = adjustmentPaymentDate(terms, calendars, result.date);
    const payments = amounts.map(({ bidder, amount, why }, index) => ({
      key: String(index),
      kind: 'adjustment-amount',
      payer: bidder,
      payee: PAYEE,
      amount,
      currency: terms.currency,
      due: due.value,
      why: { amount: why, due: due.why, clause: 'Auction Settlement Terms, section 7' },
    }));
    const owed = payments.filter(({ amount }) => new Decimal(amount).gt(0));
    await this.payments.replace({ auctionId: id, source: 'auction' }, owed);
  }

  private async saveAgain(auctions: string, values: readonly unknown[] = []): Promise<void> {
    const rows = await this.db.query<{ id: string; amounts: Amounts }>(
      `SELECT id, outcome -> 'adjustmentAmounts' AS amounts FROM auctions WHERE ${auctions}`,
      values,
    );
    for (const { id, amounts } of rows) await this.save(await this.auctions.get(id), amounts);
  }
}

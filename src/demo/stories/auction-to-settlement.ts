// An auction eight Business Days ago, whose RASTs have each fared differently.
import { formatIso } from '../../calendar/index.js';
import { Decimal } from '../../money/index.js';
import type { RastView } from '../../settlement/index.js';
import { ALDER, OSPREY, PLOVER, ROOK, SNIPE, TEAL } from '../cast.js';
import type { Stage } from '../stage.js';
import { DOLLAR_BOND, EURO_BOND, FINAL_LIST, LARKSPUR, LONG_BOND, RATES, SUBMISSIONS } from './larkspur.js';

const AUCTION_DAY = -8;
const NOPS_DAY = AUCTION_DAY + 1;

type Rast = Pick<RastView, 'id' | 'kind' | 'buyer' | 'seller' | 'amount'>;
type Fate = (stage: Stage, rast: Rast) => void;

const CUSTOMERS_FATES: Readonly<Record<string, Fate>> = {
  [OSPREY]: deliveredButUnpaid,
  [ROOK]: lapsed,
  [TEAL]: specifiedBySeller,
  [SNIPE]: amendedIntoDollars,
  [PLOVER]: settled,
};

/** The other RASTs take these in turn. */
const OTHER_FATES: readonly Fate[] = [settled, partlyDelivered, servedByMistake, awaitingDelivery];

export function auctionToSettlement(stage: Stage): void {
  stage.on(AUCTION_DAY, '15:00', async () => {
    const { id } = await stage.administrator.post<{ id: string }>('/v1/auctions/from-submissions', {
      terms: stage.terms(LARKSPUR, AUCTION_DAY),
      finalList: FINAL_LIST,
      rates: RATES,
      ...SUBMISSIONS,
    });
    const { items } = await stage.administrator.get<{ items: Rast[] }>(`/v1/rasts?auction=${id}`);
    let turn = 0;
    for (const rast of items) {
      const fate =
        CUSTOMERS_FATES[rast.buyer] ?? CUSTOMERS_FATES[rast.seller] ?? OTHER_FATES[turn++ % OTHER_FATES.length];
      fate?.(stage, rast);
    }
  });
}

function awaitingDelivery(stage: Stage, { id, buyer, amount }: Rast): void {
  stage.on(NOPS_DAY, '10:15', () =>
    stage.enter(buyer, id, { type: 'nops', lines: [{ obligation: EURO_BOND, amount }] }),
  );
}

function settled(stage: Stage, rast: Rast): void {
  const { id, seller, amount } = rast;
  awaitingDelivery(stage, rast);
  stage.on(-3, '11:30', () => stage.enter(seller, id, { type: 'delivery', obligation: EURO_BOND, amount }));
  stage.on(-3, '14:00', () => stage.pay(seller, id));
}

function partlyDelivered(stage: Stage, { id, buyer, seller, amount }: Rast): void {
  const half = new Decimal(amount).div(2).toFixed();
  const lines = [EURO_BOND, LONG_BOND].map((obligation) => ({ obligation, amount: half }));
  stage.on(NOPS_DAY, '11:40', () => stage.enter(buyer, id, { type: 'nops', lines }));
  stage.on(-2, '10:05', () => stage.enter(buyer, id, { type: 'delivery', obligation: EURO_BOND, amount: half }));
  stage.on(-2, '15:10', () => stage.pay(seller, id));
}

/** The customer mails its NOPS, and the dealer's desk records it. */
function deliveredButUnpaid(stage: Stage, { id, buyer, seller, amount }: Rast): void {
  stage.on(NOPS_DAY, '14:30', () =>
    stage.enter(seller, id, {
      type: 'nops',
      lines: [{ obligation: LONG_BOND, amount }],
      by: buyer,
      at: formatIso(stage.time(NOPS_DAY, '13:52')),
      note: 'Received by mail.',
    }),
  );
  stage.on(-1, '12:20', () => stage.enter(buyer, id, { type: 'delivery', obligation: LONG_BOND, amount }));
}

/** The NOPS misses the cut-off by twelve minutes. It is kept with no effect, and Seller lets the RAST lapse. */
function lapsed(stage: Stage, { id, buyer, amount }: Rast): void {
  const nops = { type: 'nops', lines: [{ obligation: EURO_BOND, amount }] };
  stage.on(NOPS_DAY, '16:12', () => stage.as(buyer).post(`/v1/rasts/${id}/entries`, nops));
  stage.tips.push(`${id}: a NOPS that came twelve minutes late, and the lapse that followed.`);
}

function specifiedBySeller(stage: Stage, { id, seller, amount }: Rast): void {
  const lines = [{ obligation: EURO_BOND, amount }];
  stage.on(NOPS_DAY + 1, '09:45', () => stage.enter(seller, id, { type: 'seller-notice', lines }));
}

/** The amendment waits for a Revised Currency Rate, which the Calculation Agent must record. */
function amendedIntoDollars(stage: Stage, rast: Rast): void {
  const replace = [{ obligation: EURO_BOND, amount: '1000000', with: DOLLAR_BOND }];
  awaitingDelivery(stage, rast);
  stage.on(0, '10:20', () => stage.enter(rast.buyer, rast.id, { type: 'amendment', replace }));
}

/** A served notice binds, so Buyer needs Seller's agreement to take it back. */
function servedByMistake(stage: Stage, rast: Rast): void {
  const { id, buyer, seller, amount } = rast;
  awaitingDelivery(stage, rast);
  stage.on(0, '09:35', async () => {
    const replace = [{ obligation: EURO_BOND, amount, with: LONG_BOND }];
    const entry = await stage.enter(buyer, id, { type: 'amendment', replace });
    const reason = 'The amendment was meant for another trade.';
    stage.on(0, '09:50', () => stage.as(buyer).post(`/v1/entries/${entry}/void`, { reason }));
  });
  if ([buyer, seller].includes(ALDER)) stage.tips.push(`${id}: ${buyer} asks ${seller} to agree to void an amendment.`);
}

import { describe, expect, it } from 'vitest';
import {
  ALDER,
  amendment,
  BIRCH,
  bondSpecified,
  delivery,
  direct,
  given,
  line,
  london,
  nops,
  onBond,
  rate,
  sellerNotice,
} from './desk.js';

describe('a NOPS Amendment Notice', () => {
  const part = amendment('BOND', '1500000', 'BOND-2');

  it('replaces part of a line, and leaves the Physical Settlement Date alone', () => {
    expect(bondSpecified.when(direct.buyer('20 Oct 10:00', part)).view()).toMatchObject({
      physicalSettlementDate: '2026-10-27',
      obligations: [
        { obligation: 'BOND', amount: '2500000.00', why: 'EUR 4,000,000 as specified; less EUR 1,500,000 replaced' },
        { obligation: 'BOND-2', amount: '1500000.00', why: 'In place of EUR 1,500,000 of BOND from 20 Oct 2026' },
      ],
    });
  });

  it('must take effect by 11:00 on the Physical Settlement Date, in winter time by then', () => {
    expect(bondSpecified.deadlines('amendment')).toEqual([[ALDER, '2026-10-27T11:00:00Z']]);
    bondSpecified.when(direct.buyer('26 Oct 18:00', part)).thenAccepted();
    bondSpecified.when(direct.buyer('27 Oct 11:00', part)).thenAccepted();
    bondSpecified.when(direct.buyer('27 Oct 11:00:01', part)).thenRefused('amendment-late');
    expect(bondSpecified.at('27 Oct 11:00:01').deadlines('amendment')).toEqual([]);
  });

  it('reaches only what is undelivered, counting all its lines together', () => {
    const partly = bondSpecified.and(direct.buyer('21 Sep 10:00', delivery('BOND', '1500000')));
    const twice = { type: 'amendment', replace: [...part.replace, ...part.replace] };
    partly.when(direct.buyer('22 Sep 10:00', twice)).thenRefused('exceeds-open-amount', 'only EUR 2,500,000');
    const story = bondSpecified.when(direct.buyer('22 Sep 10:00', twice));
    expect(story.view().obligations.map(({ amount }) => amount)).toEqual(['1000000.00', '3000000.00']);
  });

  it('swaps two obligations at once, without replacing its own replacements', () => {
    const swap = [...amendment('BOND', '3000000', 'BOND-2').replace, ...amendment('BOND-2', '1000000', 'BOND').replace];
    const story = given(direct, direct.buyer('11 Sep 10:00', nops(line('BOND', '3000000'), line('BOND-2', '1000000'))));
    const { obligations } = story.when(direct.buyer('22 Sep 10:00', { type: 'amendment', replace: swap })).view();
    expect(obligations.map(({ obligation, open }) => [obligation, open])).toEqual([
      ['BOND', '1000000.00'],
      ['BOND-2', '3000000.00'],
    ]);
  });

  it('needs something specified to replace, and a replacement from the Final List', () => {
    bondSpecified.when(direct.buyer('22 Sep 10:00', amendment('BOND-2', '1', 'BOND'))).thenRefused('not-specified');
    bondSpecified.when(direct.buyer('22 Sep 10:00', amendment('BOND', '1', 'SHARES'))).thenRefused('not-on-final-list');
  });

  it("cannot touch Seller's notice, though Buyer may correct that", () => {
    const required = given(
      direct,
      direct.seller('14 Sep 10:00', sellerNotice(line('BOND', '4000000', { description: '5% 2031' }))),
    );
    required.when(direct.buyer('22 Sep 10:00', part)).thenRefused('specified-by-seller');
    expect(required.deadlines('amendment')).toEqual([]);
    const corrected = required.when(direct.buyer('22 Sep 10:00', onBond('correction', { faceAmount: '5000000' })));
    expect(corrected.view().obligations).toMatchObject([
      { description: '5% 2031', faceAmount: '5000000.00', amount: '4000000.00' },
    ]);
  });
});

describe('a correction', () => {
  const correction = onBond('correction', { description: 'Series B' });

  it('may come after the last moment to amend, but not after delivery', () => {
    bondSpecified.when(direct.buyer('2 Nov 10:00', correction)).thenAccepted();
    bondSpecified
      .and(direct.buyer('21 Sep 10:00', delivery('BOND', '4000000')))
      .when(direct.buyer('22 Sep 10:00', correction))
      .thenRefused('nothing-open');
  });
});

describe('the Revised Currency Rate', () => {
  // Friday after hours, so effective on Monday 28 September and fixed on Tuesday.
  const inDollars = bondSpecified.and(direct.buyer('25 Sep 17:00', amendment('BOND', '1000000', 'BOND-USD')));
  const fixed = inDollars.and(direct.seller('29 Sep 16:10', rate('EUR', 'USD', '1.12')));

  it('is a duty of the Calculation Agent, which stays when it is overdue', () => {
    expect(inDollars.at('1 Oct 09:00').view().deadlines).toContainEqual(
      expect.objectContaining({ kind: 'revised-rate', party: BIRCH, at: london('29 Sep 16:00'), overdue: true }),
    );
    inDollars
      .when(direct.buyer('29 Sep 16:10', rate('EUR', 'USD', '1.12')))
      .thenRefused('wrong-party', 'Calculation Agent');
  });

  it('cannot be recorded before its fixing, or for a pair that nothing waits on', () => {
    inDollars
      .when(direct.seller('29 Sep 15:59', rate('EUR', 'USD', '1.12')))
      .thenRefused('rate-early', '16:00 London on 29 Sep');
    inDollars.when(direct.seller('29 Sep 16:10', rate('EUR', 'GBP', '0.8'))).thenRefused('no-rate-awaited');
  });

  it('holds up the delivery and the replacement of its line', () => {
    inDollars.when(direct.buyer('29 Sep 10:00', delivery('BOND-USD', '1000'))).thenRefused('awaiting-rate');
    inDollars.when(direct.buyer('29 Sep 10:00', amendment('BOND-USD', '1000', 'BOND'))).thenRefused('awaiting-rate');
  });

  it('changes what Buyer delivers, and not what Seller pays', () => {
    expect(fixed.view().obligations[1]).toMatchObject({ amount: '1120000.00', settlementAmount: '1000000.00' });
    expect(fixed.and(direct.buyer('30 Sep 10:00', delivery('BOND-USD', '1120000'))).payments()).toEqual([
      `${BIRCH} pays 425000.00 on 2026-09-30`,
    ]);
  });

  it('takes dollars straight into yen, which have no minor unit', () => {
    const inYen = fixed.and(
      direct.buyer('1 Oct 10:00', amendment('BOND-USD', '280000', 'BOND-JPY')),
      direct.seller('2 Oct 16:00', rate('USD', 'JPY', '151.23457')),
    );
    // 280,000 × 151.23457 = 42,345,679.6, for a quarter of the dollar line's EUR 1,000,000.
    expect(inYen.view().obligations[2]).toMatchObject({ amount: '42345680', settlementAmount: '250000.00' });
  });

  describe('where lines wait on fixings of different days', () => {
    const twice = inDollars.and(direct.buyer('29 Sep 10:00', amendment('BOND', '500000', 'BOND-USD')));

    it('warns that one rate was used for both', () => {
      const story = twice
        .when(direct.seller('30 Sep 17:00', rate('EUR', 'USD', '1.1')))
        .thenWarned('rate-for-several-fixings');
      expect(story.view().obligations[1]?.amount).toBe('1650000.00');
    });

    it('takes each by its day', () => {
      const story = twice.when(
        direct.seller('30 Sep 17:00', { ...rate('EUR', 'USD', '1.2'), fixedOn: '2026-09-30' }),
        direct.seller('30 Sep 17:01', { ...rate('EUR', 'USD', '1.1'), fixedOn: '2026-09-29' }),
      );
      expect(story.thenAccepted().view().obligations[1]?.amount).toBe('1700000.00');
    });
  });

  it('goes by the day in London even when it is already tomorrow in the Relevant City', () => {
    const sydney = given(
      { terms: { city: 'AUSY' } },
      direct,
      direct.buyer('11 Sep 02:00', nops(line('BOND', '4000000'))),
      direct.buyer('22 Sep 02:00', amendment('BOND', '1000000', 'BOND-USD')),
    );
    expect(sydney.view().deadlines[0]).toMatchObject({ at: london('23 Sep 16:00'), subject: 'EUR/USD 2026-09-23' });
  });
});

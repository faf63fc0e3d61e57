import { describe, expect, it } from 'vitest';
import {
  BIRCH,
  bondSpecified,
  chain,
  customerSell,
  delivery,
  direct,
  HOLDER,
  loanSpecified,
  london,
  onBond,
  onLoan,
} from './desk.js';

const assets = [
  { description: 'Exchange notes 2032', type: 'bond', quantity: '2400000' },
  { description: 'Ordinary shares', quantity: '50000' },
];
const buyIn = direct.seller('3 Nov 10:00', onBond('buy-in-notice', { amount: '4000000', date: '2026-11-05' }));

describe('an Asset Package', () => {
  it('is delivered in proportion, and paid for as the original', () => {
    const story = bondSpecified.and(
      direct.buyer('21 Sep 10:00', onBond('asset-package', { assets })),
      direct.buyer('22 Sep 10:00', delivery('BOND', '1000000')),
    );
    expect(story.payments()).toEqual([`${BIRCH} pays 425000.00 on 2026-09-22`]);
    expect(story.view().obligations[0]?.packages).toMatchObject([
      { amount: '3000000.00', assets: [{ quantity: '1800000' }, { quantity: '37500' }] },
    ]);
  });

  it('is no amendment, so it may be described after the Physical Settlement Date', () => {
    bondSpecified.when(direct.buyer('29 Oct 10:00', onBond('asset-package', { assets }))).thenAccepted();
  });

  it('that is empty is deemed delivered three Business Days after the notice', () => {
    const story = bondSpecified.and(direct.buyer('24 Sep 17:00', onBond('asset-package', { assets: [] })));
    expect(story.payments()).toEqual([`${BIRCH} pays 1700000.00 on 2026-09-30`]);
    expect(story.view()).toMatchObject({ status: 'in-settlement', terminationDate: '2026-09-30' });
  });

  it('cannot be bought in, even if it holds nothing but bonds', () => {
    const described = onBond('asset-package', { assets: assets.slice(0, 1) });
    bondSpecified.and(direct.buyer('21 Sep 10:00', described)).when(buyIn).thenRefused('no-buy-in');
    expect(bondSpecified.and(buyIn, direct.buyer('4 Nov 10:00', described)).view().buyIns).toEqual([]);
  });

  it('takes a loan out of its chain, and keeps it from failing', () => {
    const story = chain().and(direct.buyer('21 Sep 10:00', onLoan('asset-package', { assets })));
    expect(story.designations(customerSell)).toEqual([`buyer: ${HOLDER}, lapsed`]);
    expect(story.at('4 Nov 10:00').view()).toMatchObject({
      obligations: [{ state: 'overdue' }],
      polls: [],
      related: [],
    });
  });

  it('comes too late for a loan that has failed', () => {
    loanSpecified.when(direct.buyer('3 Nov 10:00', onLoan('asset-package', { assets }))).thenRefused('loan-failed');
  });

  it('is unknown to the 2003 Definitions', () => {
    bondSpecified
      .and({ terms: { preset: 'banco-popular-2017-bucket-1' } })
      .when(direct.buyer('21 Sep 10:00', onBond('asset-package', { assets })))
      .thenRefused('no-asset-packages');
  });
});

describe('a DC Supplement', () => {
  const supplement = {
    at: london('5 Oct 12:00'),
    per: '1000',
    assets: [{ description: 'Exchange notes', type: 'bond', quantity: '650' }],
  };
  const supplemented = loanSpecified.and({ obligations: { LOAN: { supplement } } });

  it('turns what is undelivered into a package, with no notice', () => {
    const story = supplemented.and(direct.buyer('21 Sep 10:00', delivery('LOAN', '1000000')));
    expect(story.view()).toMatchObject({ obligations: [{ packages: [] }], nextChangeAt: london('22 Sep 00:00') });
    expect(story.at('5 Oct 12:00').view().obligations[0]?.packages).toMatchObject([
      { assets: [{ quantity: '1950000' }] },
    ]);
    story.when(direct.buyer('4 Nov 10:00', delivery('LOAN', '3000000'))).thenAccepted();
  });

  it('leaves Buyer no package of its own to describe', () => {
    supplemented.when(direct.buyer('6 Oct 10:00', onLoan('asset-package', { assets }))).thenRefused('package-fixed');
  });

  it("is a rule of Intrum's terms alone", () => {
    expect(() => supplemented.and({ terms: { preset: 'abengoa-2016' } }).view()).toThrow('allow no DC Supplement');
  });
});

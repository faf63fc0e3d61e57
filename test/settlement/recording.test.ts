import { describe, expect, it } from 'vitest';
import { replay } from '../../src/settlement/index.js';
import {
  ALDER,
  bondSpecified,
  customerBuy,
  delivery,
  direct,
  given,
  line,
  london,
  nops,
  sellerNotice,
} from './desk.js';

const voiding = (entry: string) => ({ type: 'void', entry, reason: 'Keyed in on the wrong trade' });

describe('entries', () => {
  it('apply in order of time, so one recorded late can displace another', () => {
    const { outcomes } = given(direct).when(
      direct.seller('14 Sep 10:00', sellerNotice(line('BOND-2', '4000000'))),
      direct.buyer('11 Sep 15:00', nops(line('BOND', '4000000'))),
    ).replay;
    expect(outcomes).toMatchObject([{ refusal: { code: 'fully-specified' } }, { status: 'effective' }]);
  });

  it('of one instant apply in the order given', () => {
    const [notice, transfer] = [nops(line('BOND', '4000000')), delivery('BOND', '4000000')].map((body) =>
      direct.buyer('11 Sep 10:00', body),
    );
    given(direct).when(notice, transfer).thenAccepted();
    expect(given(direct).when(transfer, notice).replay.outcomes[0]?.refusal?.code).toBe('not-specified');
  });

  it('after the as-of instant are left out', () => {
    const story = bondSpecified.when(direct.buyer('21 Sep 10:00', delivery('BOND', '4000000'))).at('21 Sep 09:59');
    expect(story.replay.outcomes[1]?.status).toBe('later');
    expect(story.payments()).toEqual([]);
  });

  it('take effect on the next Business Day if they are notices out of hours, and at once if they are facts', () => {
    const { outcomes } = given(
      direct,
      direct.seller('12 Sep 10:00', sellerNotice(line('BOND', '4000000'))),
      direct.buyer('19 Sep 22:00', delivery('BOND', '4000000')),
    ).replay;
    expect(outcomes.map(({ effectiveAt }) => effectiveAt)).toEqual(
      ['14 Sep 00:00', '19 Sep 22:00'].map(london).map(Date.parse),
    );
  });
});

describe('a void', () => {
  const delivered = bondSpecified.and(direct.buyer('21 Sep 10:00', delivery('BOND', '4000000', { id: 'slip' })));
  const voided = delivered.and(direct.buyer('23 Sep 10:00', { ...voiding('slip'), id: 'undo' }));

  it('makes an entry count as never made, from the moment of the void', () => {
    expect(voided.view()).toEqual(bondSpecified.at('23 Sep 10:00').view());
    expect(voided.replay.outcomes[1]?.status).toBe('voided');
    expect(voided.at('22 Sep 10:00').view().status).toBe('settled');
  });

  it('lets an entry that the mistake had blocked count after all', () => {
    const blocked = delivered.when(direct.buyer('22 Sep 10:00', delivery('BOND', '1000000')));
    blocked.thenRefused('nothing-open');
    expect(voided.and(blocked.entries.slice(-1)).view().totals.delivered).toBe('1000000.00');
  });

  it("must be of one's own entry under the same RAST, once", () => {
    delivered.when(direct.seller('23 Sep 10:00', voiding('slip'))).thenRefused('wrong-party');
    delivered.when(direct.buyer('23 Sep 10:00', voiding('other'))).thenRefused('no-such-entry');
    delivered
      .and(customerBuy)
      .when(customerBuy.seller('23 Sep 10:00', voiding('slip')))
      .thenRefused('no-such-entry');
    voided.when(direct.buyer('24 Sep 10:00', voiding('slip'))).thenRefused('already-voided');
    voided.when(direct.buyer('24 Sep 10:00', voiding('undo'))).thenRefused('void-of-void');
  });
});

describe('a notice by telephone', () => {
  const called = given(
    direct,
    direct.buyer('11 Sep 15:30', { ...nops(line('BOND', '4000000')), id: 'call', via: 'telephone' }),
  );
  const confirmation = { type: 'confirmation', entry: 'call' };

  it('counts as it stands, and is to be confirmed within a Business Day', () => {
    expect(called.view().status).toBe('in-settlement');
    expect(called.deadlines('confirmation')).toEqual([[ALDER, london('14 Sep 16:00')]]);
    expect(called.when(direct.buyer('14 Sep 16:00', confirmation)).thenAccepted().deadlines('confirmation')).toEqual(
      [],
    );
  });

  it('stays effective if the confirmation is late', () => {
    const story = called.when(direct.buyer('14 Sep 16:01', confirmation)).thenWarned('confirmation-late');
    expect(story.view().status).toBe('in-settlement');
  });

  it('is confirmed by its sender, in writing', () => {
    called.when(direct.seller('14 Sep 10:00', confirmation)).thenRefused('nothing-to-confirm');
    called.when(direct.buyer('14 Sep 10:00', { ...confirmation, via: 'telephone' })).thenRefused('not-in-writing');
  });

  it('is no matter for a fact', () => {
    const story = bondSpecified.and(direct.buyer('21 Sep 10:00', delivery('BOND', '1', { via: 'telephone' })));
    expect(story.deadlines('confirmation')).toEqual([]);
  });
});

describe('a file that cannot be used', () => {
  const { file } = bondSpecified;
  const [entry] = file.entries;
  const [bond] = file.finalList;
  const hidden = line('LOAN', '1', { identifier: 'Client 7' });

  it.each([
    [{ entries: [{ ...entry, rast: 'X' }] }, `entries[0].rast (${ALDER}): "X" is not the id of any RAST`],
    [{ entries: [{ ...entry, id: '#1' }, entry] }, 'entries[1].id: "#1" is also the id of entries[0]'],
    [{ entries: [{ ...entry, type: 'gift' }] }, 'expected a type of entry'],
    [{ entries: [{ ...entry, lines: [hidden] }] }, 'an identifier needs a designee'],
    [{ rasts: [direct.row, direct.row] }, 'rasts[1].id: "D" is also the id of rasts[0]'],
    [{ rasts: [{ ...direct.row, seller: ALDER }] }, 'and Seller are the same firm'],
    [{ finalList: [bond, bond] }, 'finalList[1].id'],
    [{ finalList: [{ ...bond, revolver: { drawn: '1', deemedCommitment: '2' } }] }, 'only a loan can be a revolver'],
    [{ terms: { preset: 'abengoa-2016' }, finalList: [{ ...bond, lockedUp: true }] }, 'no rule for lock-ups'],
    [{ terms: { preset: 'intrum-2025', currency: 'CHF' } }, 'has no centres for CHF'],
    [
      { result: { ...file.result, rates: [...file.result.rates, { base: 'USD', quote: 'EUR', rate: '0.8' }] } },
      'is a second rate',
    ],
  ])('is refused with its place and cause (%#)', (fault, message) => {
    expect(() => replay({ ...file, ...fault })).toThrow(message);
  });
});

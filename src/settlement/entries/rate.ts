import { z } from 'zod';
import { dateInCity, formatCityTime, localDate } from '../../calendar/index.js';
import {
  convert,
  type CurrencyRate,
  Decimal,
  formatMoney,
  formatRate,
  isRateBetween,
  rateFields,
} from '../../money/index.js';
import { calculationAgentSide } from '../formats/rast.js';
import { openPortion, principalFor, unspecifiedAmount } from '../lines.js';
import { matchProposals } from '../loans/matching.js';
import type { AwaitedRate, Leg, Line } from '../model.js';
import { type Recorder, refuse, type Rule } from '../rule.js';

const schema = z.strictObject({
  type: z.literal('rate'),
  ...rateFields,
  fixedOn: localDate.optional().describe('The day of the fixing, where lines wait on the pair from several days.'),
});

interface Waiting extends AwaitedRate {
  readonly line: Line;
}

function waitingIn(leg: Leg): Waiting[] {
  return leg.lines.flatMap((line) => (line.awaits ? [{ line, ...line.awaits }] : []));
}

function pairOf({ from, to }: AwaitedRate): string {
  return [from, to].sort().join('/');
}

/** The Calculation Agent records the Revised Currency Rate, once it has been fixed. */
export const rate: Rule<typeof schema> = {
  schema,
  title: 'Revised Currency Rate',
  nature: 'fact',
  by: 'calculation-agent',
  topic: 'revisedRate',

  windows({ leg, when }) {
    const fixed = waitingIn(leg).filter(({ fixing }) => fixing.value <= when.at);
    return [...new Set(fixed.map(pairOf))].map((subject) => ({ subject }));
  },

  deadlines: (leg) =>
    waitingIn(leg).map((waiting) => ({
      kind: 'revised-rate',
      nature: 'duty',
      side: calculationAgentSide(leg.kind),
      task: `Record the Revised Currency Rate for ${pairOf(waiting)} as it is fixed`,
      at: waiting.fixing,
      subject: `${pairOf(waiting)} ${dateInCity(waiting.fixing.value, leg.book.city)}`,
    })),

  decide(entry, turn) {
    const { book, leg, when } = turn;
    const centre = book.calendars.centre(book.terms.revisedRateFixing.centre);
    const waiting = waitingIn(leg).filter(
      ({ from, to, fixing }) =>
        isRateBetween(entry, from, to) && (!entry.fixedOn || entry.fixedOn === dateInCity(fixing.value, centre)),
    );
    const [first] = waiting;
    if (!first)
      return refuse(
        'no-rate-awaited',
        `No line waits for this fixing of a rate between ${entry.base} and ${entry.quote}.`,
      );
    const fixed = waiting.filter(({ fixing }) => fixing.value <= when.at);
    if (fixed.length === 0) {
      return refuse(
        'rate-early',
        `The rate is fixed at ${formatCityTime(first.fixing.value, centre)}, and cannot be recorded before then.`,
      );
    }
    return (recorder) => {
      for (const each of fixed) applyRate(leg, each, entry, recorder);
      if (new Set(fixed.map(({ fixing }) => fixing.value)).size > 1) {
        recorder.warn(
          'rate-for-several-fixings',
          'This rate was applied to fixings on different days. If they differ, void it and record each with its `fixedOn`.',
        );
      }
      matchProposals(turn);
    };
  },
};

function applyRate(leg: Leg, { line, from, amount }: Waiting, revised: CurrencyRate, { warn }: Recorder): void {
  const { obligation } = line;
  const converted = convert(amount, from, revised);
  line.why += `, at the Revised Currency Rate of ${formatRate(revised)}`;
  delete line.awaits;
  if (line.value) {
    line.amount = principalFor(converted, obligation);
  } else {
    // Seller stated a foreign amount, and only now does it show whether that fits.
    const { currency } = leg.book.terms;
    const room = Decimal.max(unspecifiedAmount(leg), 0);
    const fits = unspecifiedAmount(leg, [{ value: converted, why: '' }]).gte(0);
    line.value = fits ? converted : room;
    line.amount = principalFor(fits ? amount : convert(room, currency, revised), obligation);
    if (!fits) {
      line.why += `, cut to the ${formatMoney(room, currency)} that Seller could require`;
      warn(
        'seller-line-cut',
        `At this rate Seller's notice exceeds what it may require, so ${obligation.id} is cut to ${formatMoney(line.amount, obligation.currency)}.`,
      );
    }
  }
  openPortion(leg, line);
}

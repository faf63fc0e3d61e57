import { SimpleGrid, Skeleton, Text } from '@mantine/core';
import { lazy, type ReactNode, Suspense } from 'react';
import type { Fact } from '../../ui/facts';
import { formatPrice } from '../../ui/format';
import { Empty, Panel } from '../../ui/page';
import { Why } from '../../ui/why';
import { type Figures, formatInterest } from './figures';
import { Workings } from './workings';

// The chart library is large, and only these two need it.
const QuotesChart = lazy(async () => ({ default: (await import('./charts')).QuotesChart }));
const OrderCurve = lazy(async () => ({ default: (await import('./charts')).OrderCurve }));

export function outcomeFacts(figures: Figures): Fact[] {
  const { why, finalPrice, coveredPrice, initialMarketMidpoint, openInterest, currency } = figures;
  const facts: Fact[] = [
    [
      'Auction Final Price',
      <Why key="price" why={why.finalPrice}>
        <Text span inherit fw={700}>
          {formatPrice(finalPrice)}
        </Text>
      </Why>,
    ],
    [
      'Initial Market Midpoint',
      <Why key="midpoint" why={why.initialMarketMidpoint}>
        {formatPrice(initialMarketMidpoint)}
      </Why>,
    ],
    [
      'Open Interest',
      <Why key="interest" why={why.openInterest}>
        {formatInterest(openInterest, currency)}
      </Why>,
    ],
  ];
  if (coveredPrice === finalPrice) return facts;
  return [
    ...facts,
    [
      'Price for covered trades',
      <Why key="covered" why={why.coveredPrice}>
        {formatPrice(coveredPrice)}
      </Why>,
    ],
  ];
}

export function Outcome({ outcome }: { readonly outcome: Figures }): ReactNode {
  const { openInterest, currency } = outcome;
  const waiting = <Skeleton height={300} aria-busy />;
  return (
    <>
      <SimpleGrid cols={{ base: 1, md: 2 }}>
        <Panel title="Initial markets" about="Each bidder’s bid and offer. Amber: one of the two was tradeable.">
          <Suspense fallback={waiting}>
            <QuotesChart figures={outcome} />
          </Suspense>
        </Panel>
        <Panel
          title="Limit order curve"
          about={
            openInterest.side &&
            `${openInterest.side === 'sell' ? 'Bids' : 'Offers'} at their deemed prices, best first, added up in ${currency}.`
          }
        >
          {openInterest.side === null ? (
            <Empty>The Open Interest was zero, so the midpoint is the final price.</Empty>
          ) : (
            <Suspense fallback={waiting}>
              <OrderCurve figures={outcome} />
            </Suspense>
          )}
        </Panel>
      </SimpleGrid>
      <Workings figures={outcome} />
    </>
  );
}

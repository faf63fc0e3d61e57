import { Box } from '@mantine/core';
import type { ReactNode } from 'react';
import { Facts } from '../../ui/facts';
import { formatDate, formatPrice, formatTime } from '../../ui/format';
import { Panel } from '../../ui/page';
import { Status } from '../../ui/status';
import { TextLink } from '../../ui/text-link';
import { Why } from '../../ui/why';
import { formatInterest } from '../result/figures';
import { outcomeFacts } from '../result/outcome';
import { Adjustments } from '../result/workings';
import type { OnAuction } from './types';

function explained({ value, why }: { readonly value: string; readonly why: string }): ReactNode {
  return <Why why={why}>{formatDate(value)}</Why>;
}

/** The latest of the two things that an auction publishes. */
export function Publications({
  auction: { result, initialInformation, city, terms, auctionId },
}: OnAuction): ReactNode {
  if (result) {
    return (
      <Panel
        title="Result"
        about={
          <>
            Published {formatTime(result.publishedAt, city)}. Later changes are on{' '}
            <TextLink to={`/auctions/${auctionId ?? ''}`}>its settlement page</TextLink>.
          </>
        }
      >
        <Facts
          cols={{ base: 2, sm: 3, lg: 5 }}
          facts={[
            ...outcomeFacts(result),
            ['Auction Settlement Date', explained(result.auctionSettlementDate)],
            ['Adjustment Amounts due', explained(result.adjustmentPaymentDate)],
          ]}
        />
      </Panel>
    );
  }
  if (!initialInformation) return null;
  const { initialMarketMidpoint, openInterest, adjustmentAmounts, publishedAt, corrected } = initialInformation;
  return (
    <Panel
      title="Initial bidding information"
      about={`Published ${formatTime(publishedAt, city)}.`}
      actions={corrected && <Status code="corrected" tone="soon" />}
    >
      <Facts
        facts={[
          ['Initial Market Midpoint', formatPrice(initialMarketMidpoint)],
          ['Open Interest', formatInterest(openInterest, terms.currency)],
        ]}
      />
      {adjustmentAmounts.length > 0 && (
        <Box mt="xs" mx="-sm" maw={520}>
          <Adjustments amounts={adjustmentAmounts} />
        </Box>
      )}
    </Panel>
  );
}

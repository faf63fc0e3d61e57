import { Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { client } from '../../api/client';
import { optional } from '../../forms/field';
import { longText } from '../../forms/fields';
import { FormButton } from '../../forms/form-button';
import { formatDate, formatTime } from '../../ui/format';
import { Panel } from '../../ui/page';
import { Why } from '../../ui/why';
import { formatRate, rateFields } from '../rate-fields';
import { offers, type OnAuction, paramsOf } from './types';

export function LiveRates({ auction }: OnAuction): ReactNode {
  const { fixingDate, fixed, missing, poll, ownQuotes } = auction.rates;
  if (fixed.length + missing.length === 0) return null;
  return (
    <Panel
      title="Auction Currency Rates"
      about={`Fixed on ${formatDate(fixingDate)}.`}
      actions={<RateButtons auction={auction} />}
    >
      <Stack gap={4}>
        {fixed.map((rate) => (
          <Text key={rate.base + rate.quote} fz="sm">
            <Why why={rate.why}>{formatRate(rate)}</Why>
          </Text>
        ))}
        {missing.length > 0 && (
          <Text fz="sm" c="var(--text-soon)">
            No rate yet for {missing.join(', ')}.
            {poll &&
              ` Bidders are asked for one from ${formatTime(poll.opens, auction.city)} to ${formatTime(poll.closes, auction.city)}.`}
          </Text>
        )}
        {ownQuotes.length > 0 && <Text fz="sm">You gave {ownQuotes.map(formatRate).join(', ')}.</Text>}
      </Stack>
    </Panel>
  );
}

function RateButtons({ auction }: OnAuction): ReactNode {
  const params = paramsOf(auction);
  const fields = rateFields({ base: auction.terms.currency, quote: auction.rates.missing[0] });
  if (offers(auction, 'record-rate')) {
    return (
      <FormButton
        label="Publish a rate"
        columns={3}
        fields={{ ...fields, reason: optional(longText('Reason, if it corrects a rate')) }}
        send={(body, headers) => client.POST('/v1/live-auctions/{id}/rates', { params, body, headers })}
      />
    );
  }
  return (
    offers(auction, 'quote-rate') && (
      <FormButton
        label="Give a rate"
        look="main"
        about="Your mid-market rate, since the rate source has none."
        columns={3}
        fields={fields}
        send={(body, headers) => client.POST('/v1/live-auctions/{id}/bidder-rates', { params, body, headers })}
      />
    )
  );
}

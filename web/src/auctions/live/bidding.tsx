// The forms that a firm fills in against the clock, each shown while the service offers it.
import { SimpleGrid } from '@mantine/core';
import type { ReactNode } from 'react';
import { client } from '../../api/client';
import type { Field } from '../../forms/field';
import { choice } from '../../forms/fields';
import { Form } from '../../forms/form';
import { Countdown } from '../../ui/countdown';
import { formatMoney, formatPrice } from '../../ui/format';
import { Panel } from '../../ui/page';
import { announceReceipt } from './receipt';
import { optionalPosition, orderFields, priceField, requestFields } from './submission-fields';
import { deadlineOf, offers, type OnAuction, paramsOf } from './types';

function Ticket({
  title,
  about,
  closes,
  children,
}: {
  readonly title: string;
  readonly about: string;
  readonly closes: string | undefined;
  readonly children: ReactNode;
}): ReactNode {
  return (
    <Panel
      title={title}
      about={
        <>
          {closes && (
            <>
              Closes <Countdown to={closes} />.{' '}
            </>
          )}
          {about}
        </>
      }
    >
      {children}
    </Panel>
  );
}

export function Bidding({ auction }: OnAuction): ReactNode {
  const { isBidder, bidders } = auction;
  const mayBeCustomer = !isBidder && bidders.length > 0;
  const tickets = [
    offers(auction, 'submit-initial-market') && <InitialMarket key="market" auction={auction} />,
    offers(auction, 'submit-request') && <Request key="request" auction={auction} />,
    offers(auction, 'submit-limit-order') && <LimitOrder key="order" auction={auction} />,
    mayBeCustomer && offers(auction, 'submit-customer-request') && (
      <CustomerRequest key="customer-request" auction={auction} />
    ),
    mayBeCustomer && offers(auction, 'submit-customer-order') && (
      <CustomerOrder key="customer-order" auction={auction} />
    ),
  ].filter(Boolean);
  if (tickets.length === 0) return null;
  return (
    <SimpleGrid cols={{ base: 1, md: tickets.length }} style={{ alignItems: 'start' }}>
      {tickets}
    </SimpleGrid>
  );
}

function InitialMarket({ auction }: OnAuction): ReactNode {
  const { initialMarketQuotationAmount: size, currency, maximumSpread } = auction.terms;
  return (
    <Ticket
      title="Initial market"
      about={`Firm for ${formatMoney(size, currency)} each way, at most ${formatPrice(maximumSpread)} wide. A new one replaces the last.`}
      closes={deadlineOf(auction, 'initial-bidding')}
    >
      <Form
        fields={{ bid: priceField(auction, 'Bid'), offer: priceField(auction, 'Offer') }}
        submit="Submit the market"
        send={(body, headers) =>
          client.POST('/v1/live-auctions/{id}/initial-markets', { params: paramsOf(auction), body, headers })
        }
        onDone={announceReceipt}
      />
    </Ticket>
  );
}

function Request({ auction }: OnAuction): ReactNode {
  return (
    <Ticket
      title="Physical Settlement Request"
      about="Your own, if you have one. A new one replaces the last."
      closes={deadlineOf(auction, 'initial-bidding')}
    >
      <Form
        fields={{ ...requestFields(auction), marketPosition: optionalPosition(auction) }}
        submit="Submit the request"
        send={(body, headers) =>
          client.POST('/v1/live-auctions/{id}/requests', { params: paramsOf(auction), body, headers })
        }
        onDone={announceReceipt}
      />
    </Ticket>
  );
}

function LimitOrder({ auction }: OnAuction): ReactNode {
  return (
    <Ticket
      title="Limit order"
      about="Each is added to those that you have."
      closes={deadlineOf(auction, 'subsequent-bidding')}
    >
      <Form
        fields={orderFields(auction)}
        columns={3}
        submit="Submit the order"
        send={(body, headers) =>
          client.POST('/v1/live-auctions/{id}/limit-orders', { params: paramsOf(auction), body, headers })
        }
        onDone={announceReceipt}
      />
    </Ticket>
  );
}

function dealerField({ bidders }: OnAuction['auction']): Field<string> {
  return choice('Dealer', Object.fromEntries(bidders.map(({ firm }) => [firm, firm])));
}

const ONCE_ACCEPTED = 'It counts once the dealer accepts it, and is then firm.';

function CustomerRequest({ auction }: OnAuction): ReactNode {
  const closes = deadlineOf(auction, 'customer-requests');
  return (
    <Ticket
      title="Physical Settlement Request"
      about={`${closes ? '' : 'The deadline has passed, but your dealer may still take it. '}${ONCE_ACCEPTED}`}
      closes={closes}
    >
      <Form
        fields={{ bidder: dealerField(auction), ...requestFields(auction), marketPosition: optionalPosition(auction) }}
        columns={3}
        submit="Send to the dealer"
        send={(body, headers) =>
          client.POST('/v1/live-auctions/{id}/customer-requests', { params: paramsOf(auction), body, headers })
        }
        onDone={announceReceipt}
      />
    </Ticket>
  );
}

function CustomerOrder({ auction }: OnAuction): ReactNode {
  return (
    <Ticket title="Limit order" about={ONCE_ACCEPTED} closes={deadlineOf(auction, 'customer-orders')}>
      <Form
        fields={{ bidder: dealerField(auction), ...orderFields(auction) }}
        columns={4}
        submit="Send to the dealer"
        send={(body, headers) =>
          client.POST('/v1/live-auctions/{id}/customer-orders', { params: paramsOf(auction), body, headers })
        }
        onDone={announceReceipt}
      />
    </Ticket>
  );
}

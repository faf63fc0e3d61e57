import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { client } from '../../api/client';
import { choice, longText } from '../../forms/fields';
import { FormButton } from '../../forms/form-button';
import { Notes } from '../../ui/notes';
import { Panel } from '../../ui/page';
import { offers, type OnAuction, paramsOf } from './types';

export function RaiseConcern({ auction }: OnAuction): ReactNode {
  return (
    <FormButton
      label="Raise a concern"
      about="Tell the other bidders of news that may be a Materiality Event, which would delay the auction."
      fields={{ description: longText('What has happened') }}
      send={(body, headers) =>
        client.POST('/v1/live-auctions/{id}/materiality/concerns', { params: paramsOf(auction), body, headers })
      }
    />
  );
}

export function Materiality({ auction }: OnAuction): ReactNode {
  const { concerns, voteOpen, voted } = auction.materiality;
  if (concerns.length === 0 || auction.deadlines.length === 0) return null;
  return (
    <Panel title="Potential Materiality Event" actions={<Voting auction={auction} />}>
      <Notes notes={concerns.map(({ bidder, description }) => `${bidder}: ${description}`)} />
      <Text fz="sm" fw={600} mt={6}>
        {voteOpen ? `The bidders are voting. So far: ${voted.join(', ') || 'nobody'}.` : 'No vote has been called.'}
      </Text>
    </Panel>
  );
}

function Voting({ auction }: OnAuction): ReactNode {
  const params = paramsOf(auction);
  const verdict = choice('It is', { yes: 'A Materiality Event', no: 'Not a Materiality Event' });
  const yetToVote = auction.bidders.map(({ firm }) => firm).filter((firm) => !auction.materiality.voted.includes(firm));
  const vote = '/v1/live-auctions/{id}/materiality/votes';
  if (offers(auction, 'vote')) {
    return (
      <FormButton
        label="Vote"
        look="main"
        fields={{ verdict }}
        send={(values, headers) => client.POST(vote, { params, body: { material: values.verdict === 'yes' }, headers })}
      />
    );
  }
  if (!offers(auction, 'close-vote')) return null;
  return (
    <>
      <FormButton
        label="Record a vote"
        fields={{ bidder: choice('Bidder', Object.fromEntries(yetToVote.map((firm) => [firm, firm]))), verdict }}
        send={(values, headers) =>
          client.POST(vote, { params, body: { bidder: values.bidder, material: values.verdict === 'yes' }, headers })
        }
      />
      <FormButton
        label="Close the vote"
        about="For a vote that has found no majority."
        fields={{ reason: longText('Reason') }}
        send={(body, headers) => client.POST('/v1/live-auctions/{id}/materiality/closure', { params, body, headers })}
      />
    </>
  );
}

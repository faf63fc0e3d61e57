import type { ReactNode } from 'react';
import type { Schemas } from '../../api/client';
import { longText } from '../../forms/fields';
import { type Column, DataTable } from '../../ui/data-table';
import { Panel } from '../../ui/page';
import { formatRate, type Rate, rateFields } from '../rate-fields';
import { AmendButton } from './amend-button';

interface Props {
  readonly auction: Schemas['AuctionSummary'];
}

export function AddRate({ auction }: Props): ReactNode {
  return (
    <AmendButton
      label="Add a rate"
      auction={auction}
      columns={3}
      fields={rateFields({ base: auction.currency })}
      amendment={(rate) => ({ rates: [rate] })}
    />
  );
}

export function Rates({ auction }: Props): ReactNode {
  const correct: Column<Rate> = {
    title: 'Actions',
    numeric: true,
    cell: ({ base, quote, rate }) => (
      <AmendButton
        label="Correct"
        title={`Correct the ${base}/${quote} rate`}
        look="row"
        auction={auction}
        columns={3}
        fields={{ ...rateFields({ base, quote, rate }), reason: longText('Reason') }}
        amendment={({ reason, ...corrected }) => ({ rates: [corrected], reason })}
      />
    ),
  };
  return (
    <Panel title="Auction Currency Rates" actions={auction.mayChange && <AddRate auction={auction} />} flush>
      <DataTable
        label="Rates"
        rows={auction.result.rates ?? []}
        rowKey={({ base, quote }) => base + quote}
        empty={`None. Only an obligation that is not in ${auction.currency} needs one.`}
        columns={[{ title: 'Rate', cell: formatRate }, ...(auction.mayChange ? [correct] : [])]}
      />
    </Panel>
  );
}

import type { ReactNode } from 'react';
import { client, type Schemas } from '../../api/client';
import { group, optional, rows } from '../../forms/field';
import { date, price, text } from '../../forms/fields';
import { Form } from '../../forms/form';
import { DialogButton, type Opener } from '../../forms/form-button';
import { rateFields } from '../rate-fields';
import { FromPreset } from '../terms/from-preset';

export function LoadResult({
  look,
  onDone,
}: Pick<Opener, 'look'> & { readonly onDone: (auction: Schemas['Auction']) => void }): ReactNode {
  return (
    <DialogButton label="Enter a published result" look={look}>
      {(close) => (
        <FromPreset>
          {(terms) => (
            <Form
              fields={{
                terms,
                finalPrice: price('Auction Final Price'),
                determinedOn: optional(date('Determined on', { hint: 'If not on the Auction Date.' })),
                rates: rows({ noun: 'Rate', add: 'Add an Auction Currency Rate' }, group(rateFields(), 3)),
                name: optional(text('Name', { hint: 'If not the Reference Entity’s.' })),
              }}
              submit="Save the result"
              send={({ finalPrice, determinedOn, rates, ...auction }, headers) => {
                const result = { finalPrice, rates, date: determinedOn ?? auction.terms.auctionDate };
                return client.POST('/v1/auctions', { body: { ...auction, result }, headers });
              }}
              onDone={onDone}
              onClose={close}
            />
          )}
        </FromPreset>
      )}
    </DialogButton>
  );
}

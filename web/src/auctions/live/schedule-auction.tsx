import type { ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { api, client } from '../../api/client';
import { optional } from '../../forms/field';
import { choice, text } from '../../forms/fields';
import { Form } from '../../forms/form';
import { DialogButton } from '../../forms/form-button';
import { finalListField } from '../final-list/list-field';
import { FromPreset } from '../terms/from-preset';

export function ScheduleAuction(): ReactNode {
  const navigate = useNavigate();
  const scheduled =
    api.useQuery('get', '/v1/live-auctions').data?.items.filter(({ phase }) => phase === 'scheduled') ?? [];
  const siblings = Object.fromEntries(scheduled.map(({ id, name }) => [id, name]));
  return (
    <DialogButton label="Schedule a live auction" look="main" size="xl">
      {(close) => (
        <FromPreset isLive>
          {(terms) => (
            <Form
              fields={{
                terms,
                finalList: finalListField(''),
                name: optional(text('Name', { hint: 'If not the Reference Entity’s.' })),
                sameCreditEventAs: optional(
                  choice('Same credit event as', siblings, { hint: 'The two share bidders, rates and votes.' }),
                ),
              }}
              submit="Schedule"
              send={(body, headers) => client.POST('/v1/live-auctions', { body, headers })}
              onDone={({ id }) => void navigate(`/live-auctions/${id}`)}
              onClose={close}
            />
          )}
        </FromPreset>
      )}
    </DialogButton>
  );
}

import type { ReactNode } from 'react';
import { Secret } from '../../account/secret';
import { client, type Problem } from '../../api/client';
import { answerOf } from '../../api/use-write';
import { ROLE_NAME } from '../../app/caller';
import { optional } from '../../forms/field';
import { choice, firmName, mailAddress, text } from '../../forms/fields';
import { FormButton } from '../../forms/form-button';
import { formatTime } from '../../ui/format';
import type { Firm } from '../firms/firm-fields';

export const ROLE_HINT = 'A counterparty serves and records only its own side. A desk also loads auctions and RASTs.';

async function idOfFirm(name: string): Promise<string> {
  const { items } = await answerOf(client.GET('/v1/firms', { params: { query: { search: name, limit: 1000 } } }));
  const firm = items.find((each) => each.name === name);
  if (firm) return firm.id;
  const detail = `There is no firm called “${name}”. Choose one of those suggested, or add it under Firms first.`;
  const problem: Problem = { status: 404, code: 'not-found', title: 'No such firm', detail };
  throw Object.assign(new Error(detail), problem);
}

export function Invite({ firm }: { readonly firm?: Firm }): ReactNode {
  return (
    <FormButton
      label={firm ? 'Invite' : 'Invite a user'}
      title={firm && `Invite a user of ${firm.name}`}
      look={firm ? 'row' : 'plain'}
      submit="Invite"
      fields={{
        name: text('Name'),
        email: mailAddress('Mail address'),
        role: choice('Role', ROLE_NAME, { initial: firm && 'counterparty', hint: ROLE_HINT }),
        of: optional(
          firmName('Firm', {
            initial: firm?.name,
            hint: 'Empty for an administrator, or for an auditor who reads every firm.',
          }),
        ),
      }}
      send={async ({ of, ...user }, headers) =>
        client.POST('/v1/invitations', {
          body: { ...user, firmId: of === undefined ? null : await idOfFirm(of) },
          headers,
        })
      }
      outcome={({ user, link, mailed }) => (
        <Secret label="Invitation link" value={link.url}>
          {mailed
            ? `This link is on its way to ${user.email}.`
            : `No mail was sent: pass this link to ${user.email} yourself.`}{' '}
          It works once, until {formatTime(link.expiresAt)}.
        </Secret>
      )}
    />
  );
}

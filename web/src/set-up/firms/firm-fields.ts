import type { Schemas } from '../../api/client';
import { type FieldsFor, optional } from '../../forms/field';
import { code, mailAddresses } from '../../forms/fields';

export type Firm = Schemas['Firm'];

export function detailFields(firm?: Firm): FieldsFor<{ lei: string | undefined; contacts: string[] }> {
  return {
    lei: optional(code('LEI', { initial: firm?.lei })),
    contacts: mailAddresses(
      'Contacts',
      firm?.contacts ?? [],
      'The addresses that its notices go to, with commas between.',
    ),
  };
}

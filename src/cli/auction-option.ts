import { z } from 'zod';
import { InputError, listed, quoted } from '../input/index.js';
import type { ApiClient } from './api-client.js';

interface Named {
  readonly id: string;
  readonly name: string;
}

/** The id of the auction that `--auction` names. Left out, it is the only one that the user can see. */
export async function auctionIdOf(client: ApiClient, wanted: string | undefined): Promise<string> {
  if (wanted !== undefined && z.uuid().safeParse(wanted).success) return wanted;
  const { items } = await client.get<{ items: Named[] }>('/v1/auctions?limit=1000');
  const matches = items.filter(
    ({ name }) => wanted === undefined || name.toLowerCase() === wanted.normalize('NFC').toLowerCase(),
  );
  const [only] = matches;
  if (only && matches.length === 1) return only.id;
  if (items.length === 0) throw InputError.at('--auction', 'there is no auction yet. Set one up first.');
  const choices = (only ? matches : items).slice(0, 10).map(({ id, name }) => `${quoted(name)} (${id})`);
  const fault = only ? 'more than one auction could be meant' : `none is called ${quoted(wanted)}`;
  throw InputError.at('--auction', `${fault}. Give the name or id of ${listed(choices, 'or')}.`);
}

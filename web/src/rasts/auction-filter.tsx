import type { ReactNode } from 'react';
import { api } from '../api/client';
import { FilterSelect } from '../ui/filters';

export function AuctionFilter(): ReactNode {
  const { data } = api.useQuery('get', '/v1/auctions', { params: { query: { limit: 200 } } });
  return (
    <FilterSelect
      name="auction"
      label="Auction"
      unset="Every auction"
      options={data?.items.map(({ id, name }) => [id, name]) ?? []}
    />
  );
}

import type { RouteObject } from 'react-router';
import { AuctionsPage } from './auctions-page';
import { LiveAuctionPage } from './live/live-auction-page';
import { AuctionPage } from './published/auction-page';

export const auctionRoutes: RouteObject[] = [
  { path: '/auctions', Component: AuctionsPage },
  { path: '/auctions/:id', Component: AuctionPage },
  { path: '/live-auctions/:id', Component: LiveAuctionPage },
];

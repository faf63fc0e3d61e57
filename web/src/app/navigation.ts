import { ArrowLeftRight, CalendarDays, Gavel, ListChecks, type LucideIcon, Settings, Table2 } from 'lucide-react';

export interface Destination {
  readonly label: string;
  readonly path: string;
  readonly icon: LucideIcon;
  /** Pressed after `g`. */
  readonly key: string;
}

export const DESTINATIONS: readonly Destination[] = [
  { label: 'Today', path: '/', icon: ListChecks, key: 't' },
  { label: 'RASTs', path: '/rasts', icon: Table2, key: 'r' },
  { label: 'Calendar', path: '/calendar', icon: CalendarDays, key: 'c' },
  { label: 'Payments', path: '/payments', icon: ArrowLeftRight, key: 'p' },
  { label: 'Auctions', path: '/auctions', icon: Gavel, key: 'a' },
  { label: 'Set-up', path: '/set-up', icon: Settings, key: 's' },
];

import type { ReactNode } from 'react';
import { Status, type Tone } from '../../ui/status';
import type { LiveAuction } from './types';

const PHASES: Readonly<Record<LiveAuction['phase'], readonly [string, Tone]>> = {
  scheduled: ['Scheduled', 'plain'],
  'initial-bidding': ['Initial bidding', 'soon'],
  'awaiting-initial-publication': ['Awaiting the midpoint', 'plain'],
  'between-periods': ['Between periods', 'plain'],
  'subsequent-bidding': ['Subsequent bidding', 'soon'],
  'awaiting-final-publication': ['Awaiting the price', 'plain'],
  'awaiting-new-timetable': ['Awaiting a new timetable', 'late'],
  completed: ['Completed', 'done'],
  cancelled: ['Cancelled', 'late'],
};

export function PhaseBadge({ phase }: Pick<LiveAuction, 'phase'>): ReactNode {
  const [label, tone] = PHASES[phase];
  return (
    <Status code={phase} tone={tone}>
      {label}
    </Status>
  );
}

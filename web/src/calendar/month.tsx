import { Text } from '@mantine/core';
import type { DateTime } from 'luxon';
import type { ReactNode } from 'react';
import { api } from '../api/client';
import { formatCode, formatDate } from '../ui/format';
import { Loaded } from '../ui/loaded';
import classes from './month.module.css';

interface Props {
  readonly centre: { readonly code: string; readonly name: string; readonly zone: string };
  readonly day: DateTime;
  readonly today: DateTime;
  readonly whose: 'ours' | 'theirs' | undefined;
  readonly onPick: (day: DateTime) => void;
}

const isoDate = (day: DateTime): string => day.toFormat('yyyy-MM-dd');

export function Month({ centre, day: picked, today, whose, onPick }: Props): ReactNode {
  const first = picked.startOf('month').startOf('week');
  const last = picked.endOf('month').endOf('week').startOf('day');
  const days = Array.from({ length: Math.round(last.diff(first, 'days').days) + 1 }, (_, index) =>
    first.plus({ days: index }),
  );
  const range = { from: isoDate(first), to: isoDate(last) };
  const holidays =
    api.useQuery('get', '/v1/holidays', { params: { query: { centre: [centre.code], ...range } } }).data?.items ?? [];
  const counts = api.useQuery('get', '/v1/deadlines/days', {
    params: { query: { ...range, zone: centre.zone, whose } },
  });

  return (
    <Loaded query={counts}>
      {({ items }) => (
        <div className={classes.month}>
          {days.slice(0, 7).map((day) => (
            <Text key={day.weekday} c="dimmed" fz="xs" px={4} aria-hidden>
              {day.toFormat('ccc')}
            </Text>
          ))}
          {days.map((day) => {
            const date = isoDate(day);
            const holiday = holidays.find((each) => each.date === date);
            const due = items.filter((each) => each.date === date);
            const total = due.reduce((sum, { count }) => sum + count, 0);
            return (
              <button
                key={date}
                type="button"
                className={classes.day}
                aria-label={`${formatDate(date)}: ${total} due${holiday ? ', a holiday' : ''}`}
                aria-pressed={day.hasSame(picked, 'day')}
                aria-current={day.hasSame(today, 'day') ? 'date' : undefined}
                data-closed={holiday ? 'holiday' : day.weekday > 5 ? 'weekend' : undefined}
                onClick={() => onPick(day)}
              >
                <span className={classes.number}>{day.toFormat(day.day === 1 ? 'd LLL' : 'd')}</span>
                {holiday && <span className={classes.detail}>{holiday.reason ?? `${centre.name} closed`}</span>}
                {due.map(({ kind, count }) => (
                  <span key={kind} className={classes.detail}>
                    <b>{count}</b> {formatCode(kind)}
                  </span>
                ))}
                {total > 0 && <b className={classes.total}>{total}</b>}
              </button>
            );
          })}
        </div>
      )}
    </Loaded>
  );
}

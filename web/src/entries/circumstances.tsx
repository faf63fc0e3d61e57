// How an entry came about: served now through Rastline, or recorded with the time at which it happened.
import { Checkbox, Stack } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Caller } from '../app/caller';
import type { Action, EntryInput } from '../rast/types';
import { CityTimeInput } from '../ui/city-time-input';
import { type City, readCityTime } from '../ui/format';

export interface Circumstances {
  readonly isEarlier: boolean;
  /** On the city's clock. */
  readonly time: string;
  readonly byTelephone: boolean;
}

export function isOwn({ party }: Action, { firm }: Caller): boolean {
  return party === firm?.name;
}

/** Another party's notice can only be recorded, and so needs its time. */
export function needsTime(action: Action, caller: Caller): boolean {
  return action.nature === 'notice' && !isOwn(action, caller);
}

/** A counterparty's notices always take the service's own clock. */
export function mayBackdate(action: Action, { role }: Caller): boolean {
  return action.nature === 'fact' || role !== 'counterparty';
}

export function readCircumstances(
  { isEarlier, time, byTelephone }: Circumstances,
  city: City,
): Pick<EntryInput, 'at' | 'via'> | undefined {
  if (!isEarlier) return {};
  const at = readCityTime(time, city);
  return at === undefined ? undefined : { at, via: byTelephone ? 'telephone' : undefined };
}

interface Props {
  readonly action: Action;
  readonly caller: Caller;
  readonly city: City;
  readonly value: Circumstances;
  readonly onChange: (value: Circumstances) => void;
}

export function CircumstancesInputs({ action, caller, city, value, onChange }: Props): ReactNode {
  const isNotice = action.nature === 'notice';
  if (!mayBackdate(action, caller)) return null;
  return (
    <Stack gap="xs">
      {!needsTime(action, caller) && (
        <Checkbox
          label={isNotice ? 'It has already been given another way' : 'It happened earlier'}
          checked={value.isEarlier}
          onChange={(event) => onChange({ ...value, isEarlier: event.target.checked })}
        />
      )}
      {value.isEarlier && (
        <CityTimeInput
          label={isNotice ? 'Received at' : 'Happened at'}
          required
          city={city}
          value={value.time}
          onChange={(time) => onChange({ ...value, time })}
        />
      )}
      {value.isEarlier && isNotice && (
        <Checkbox
          label="By telephone"
          checked={value.byTelephone}
          onChange={(event) => onChange({ ...value, byTelephone: event.target.checked })}
        />
      )}
    </Stack>
  );
}

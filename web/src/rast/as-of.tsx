import { Button, Popover, Stack, Text } from '@mantine/core';
import { useDisclosure } from '@mantine/hooks';
import { History } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { CityTimeInput } from '../ui/city-time-input';
import { clockTimeOf, readCityTime } from '../ui/format';
import type { Rast } from './types';

export function AsOfPicker({
  rast,
  onPick,
}: {
  readonly rast: Rast;
  readonly onPick: (instant: string | undefined) => void;
}): ReactNode {
  const [isOpen, popover] = useDisclosure();
  const [time, setTime] = useState(() => clockTimeOf(rast.asOf, rast.city));
  return (
    <Popover
      opened={isOpen}
      onDismiss={popover.close}
      trapFocus
      returnFocus
      position="bottom-end"
      shadow="md"
      width={300}
    >
      <Popover.Target>
        <Button size="xs" variant="default" leftSection={<History size={14} aria-hidden />} onClick={popover.toggle}>
          Another time
        </Button>
      </Popover.Target>
      <Popover.Dropdown>
        <form
          onSubmit={(event) => {
            event.preventDefault();
            popover.close();
            onPick(readCityTime(time, rast.city));
          }}
        >
          <Stack gap="xs">
            <CityTimeInput label="As of" required city={rast.city} value={time} onChange={setTime} />
            <Text fz="xs" c="dimmed">
              See the RAST as it stood or will stand, or record something that happened then.
            </Text>
            <Button type="submit" size="xs">
              Show
            </Button>
          </Stack>
        </form>
      </Popover.Dropdown>
    </Popover>
  );
}

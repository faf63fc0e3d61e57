import { useWindowEvent } from '@mantine/hooks';
import { useRef } from 'react';
import { useNavigate } from 'react-router';
import { DESTINATIONS } from './navigation';

/** `g` and then a letter goes to a page, unless the user is typing or has a dialog open. */
export function useGoToKeys(): void {
  const navigate = useNavigate();
  const lastKey = useRef('');
  useWindowEvent('keydown', ({ key, target, ctrlKey, metaKey, altKey }) => {
    const isBusy = target instanceof Element && target.closest('input, textarea, select, [role=dialog]') !== null;
    if (isBusy || ctrlKey || metaKey || altKey) return;
    const destination = lastKey.current === 'g' ? DESTINATIONS.find((each) => each.key === key) : undefined;
    lastKey.current = key;
    if (destination) void navigate(destination.path);
  });
}

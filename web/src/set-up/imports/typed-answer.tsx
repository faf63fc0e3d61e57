import { Button, Group } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import type { Field } from '../../forms/field';

/** For a question whose answers are too many for buttons. */
export function TypedAnswer({
  field,
  onAnswer,
}: {
  readonly field: Field<string>;
  readonly onAnswer: (value: string) => void;
}): ReactNode {
  const [typed, setTyped] = useState(field.initial);
  return (
    <Group gap="xs">
      {field.input(typed, setTyped, false)}
      <Button variant="default" size="xs" disabled={typed.trim() === ''} onClick={() => onAnswer(field.read(typed))}>
        Read it so
      </Button>
    </Group>
  );
}

import { Alert, Button, Group, Stack, Text } from '@mantine/core';
import { notifications } from '@mantine/notifications';
import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { answerOf, type Reply, useWrite, type WriteHeaders } from '../api/use-write';
import { ProblemAlert } from '../ui/problem-alert';
import { type Fields, group, type TypedGroup, Unreadable, type ValuesOf } from './field';

export interface FormProps<Of extends Fields, Answer> {
  readonly about?: ReactNode;
  readonly fields: Of;
  readonly columns?: number;
  readonly submit: string;
  /** Cannot be taken back. */
  readonly grave?: boolean;
  readonly send: (values: ValuesOf<Of>, headers: WriteHeaders | undefined, dryRun: boolean) => Promise<Reply<Answer>>;
  /** With this, `send` is first called as a dry run, and the user confirms what it would do. */
  readonly preview?: (answer: Answer) => ReactNode;
  /** Said in passing once it is saved. */
  readonly done?: string;
  /** Takes the form's place once it is saved, as a secret that is shown once does. */
  readonly outcome?: (answer: Answer) => ReactNode;
  readonly onDone?: (answer: Answer) => void;
  readonly onClose?: () => void;
}

/** Sends its values once, and keeps what was typed when they are refused. */
export function Form<Of extends Fields, Answer>(props: FormProps<Of, Answer>): ReactNode {
  const { about, fields, columns, submit, grave, send, preview, done, outcome, onDone, onClose } = props;
  const whole = group(fields, columns);
  const [typed, setTyped] = useState<TypedGroup>(whole.initial);
  const [fault, setFault] = useState<string>();
  const trial = useMutation({ mutationFn: (values: ValuesOf<Of>) => answerOf(send(values, undefined, true)) });
  const write = useWrite(
    (values: ValuesOf<Of>, headers) => send(values, headers, false),
    (answer) => {
      if (done) notifications.show({ message: done, role: 'status', withCloseButton: false });
      // A field with nothing typed shows its initial value, which by now is the saved one.
      setTyped({});
      onDone?.(answer);
      if (!outcome) onClose?.();
    },
  );
  const needsTrial = preview !== undefined && !trial.isSuccess;

  function change(changed: TypedGroup): void {
    setTyped(changed);
    setFault(undefined);
    trial.reset();
  }

  function attempt(): void {
    try {
      const values = whole.read(typed);
      if (needsTrial) write.reset();
      (needsTrial ? trial : write).mutate(values);
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      setFault(error.message);
    }
  }

  if (outcome && write.isSuccess) {
    return (
      <Stack gap="sm">
        {outcome(write.data)}
        <Group justify="flex-end">
          <Button onClick={onClose ?? write.reset}>Done</Button>
        </Group>
      </Stack>
    );
  }
  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        event.stopPropagation();
        if (!write.isPending) attempt();
      }}
    >
      <Stack gap="sm">
        {about && (
          <Text component="div" fz="sm">
            {about}
          </Text>
        )}
        {Object.keys(fields).length > 0 && whole.input(typed, change, true)}
        {trial.isSuccess && preview?.(trial.data)}
        {fault ? (
          <Alert color="red" p="xs">
            {fault}
          </Alert>
        ) : (
          <ProblemAlert error={trial.error ?? write.error} />
        )}
        <Group justify="flex-end" gap="xs">
          {onClose && (
            <Button variant="default" onClick={onClose}>
              Close
            </Button>
          )}
          <Button type="submit" color={grave ? 'red.9' : undefined} loading={write.isPending || trial.isPending}>
            {needsTrial ? 'Preview' : submit}
          </Button>
        </Group>
      </Stack>
    </form>
  );
}

// A file that could be read in two ways is never guessed at: the user is asked.
import { Button, Group, Paper, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { timeOfDay, timeZone } from '../../forms/fields';
import { TypedAnswer } from './typed-answer';
import type { CellProblem, ImportOptions } from './upload';

const QUESTIONS: Readonly<Record<string, string>> = {
  decimal: 'Which is the decimal mark?',
  dateOrder: 'Which comes first in a date?',
  percent: 'What does a bare 0.5 mean?',
  encoding: 'Which encoding is the file in?',
  sheet: 'Which sheet is meant?',
  column: 'Which column is meant?',
  timeZone: 'In which zone are the times?',
  timeOfDay: 'At what time of day, where a row has only a date?',
};

const ANSWERS: Readonly<Record<string, string>> = {
  'decimal point': 'Point, as in 1,234.56',
  'decimal comma': 'Comma, as in 1.234,56',
  'dateOrder dmy': 'Day first',
  'dateOrder mdy': 'Month first',
  'percent points': '0.5 is 0.5%',
  'percent fractions': '0.5 is 50%',
};

function answerInWords(option: string, value: string): string {
  if (option === 'column') return value.replace(/^(.*?)=(.*)$/, '$1 from “$2”');
  return ANSWERS[`${option} ${value}`] ?? value;
}

interface Props {
  readonly reading: ImportOptions;
  readonly onRead: (reading: ImportOptions) => void;
}

export function Questions({
  problems,
  reading,
  onRead,
}: Props & { readonly problems: readonly CellProblem[] }): ReactNode {
  const open = new Map(
    problems.flatMap(({ settledBy }) => (settledBy ? [[JSON.stringify(settledBy), settledBy]] : [])),
  );
  const answer = (option: string, value: string): void =>
    onRead({ ...reading, [option]: option === 'column' ? [reading.column ?? [], value].flat() : value });

  return [...open].map(([key, { option, values }]) => {
    const question = QUESTIONS[option] ?? option;
    const typedField = { timeZone, timeOfDay }[option];
    return (
      <Paper key={key} withBorder p="xs" role="group" aria-label={question}>
        {typedField ? (
          <TypedAnswer
            field={typedField(question, { hint: `Such as ${values.join(' or ')}` })}
            onAnswer={(value) => answer(option, value)}
          />
        ) : (
          <Group gap="xs">
            <Text fz="sm" fw={600}>
              {question}
            </Text>
            {values.map((value) => (
              <Button key={value} variant="default" size="xs" onClick={() => answer(option, value)}>
                {answerInWords(option, value)}
              </Button>
            ))}
          </Group>
        )}
      </Paper>
    );
  });
}

export function ChosenReadings({ reading, onRead }: Props): ReactNode {
  const chosen = Object.entries(reading).flatMap(([option, values]) =>
    [values].flat().map((value) => answerInWords(option, String(value))),
  );
  if (chosen.length === 0) return null;
  return (
    <Group gap="xs">
      <Text fz="sm">Read as you chose: {chosen.join('; ')}.</Text>
      <Button variant="default" size="compact-xs" onClick={() => onRead({})}>
        Choose again
      </Button>
    </Group>
  );
}

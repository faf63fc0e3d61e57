// The offline commands on their examples, from the start of the process to its end.
import { execFileSync } from 'node:child_process';
import { time } from './support/report.mjs';
import { inTurns, median } from './support/timing.mjs';

const COMMANDS = [
  '--help',
  'auction examples/auction.json',
  'replay examples/replay.json',
  'covered examples/covered.json',
  'terms examples/terms.json',
];

const node = (words) => () => execFileSync(process.execPath, words, { cwd: new URL('..', import.meta.url) });

export async function measure() {
  const commands = COMMANDS.map((command) => node(['dist/src/cli/main.js', ...command.split(' ')]));
  const [bare, ...times] = (await inTurns([node(['--eval', '0']), ...commands], { rounds: 5 })).map(median);
  const slowest = Math.max(...times);
  return [
    {
      work: `The slowest offline command (${COMMANDS[times.indexOf(slowest)].split(' ')[0]})`,
      figure: time(slowest),
      baseline: `${time(bare)} for Node alone`,
      target: 'under 0.5 s',
      met: slowest < 500,
    },
  ];
}

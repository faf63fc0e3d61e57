import os from 'node:os';

const TITLES = ['Work', 'Figure', 'Baseline', 'Target', 'Result'];

export const count = (number) => Math.round(number).toLocaleString('en');
export const ratio = (figure, baseline) => `${(figure / baseline).toFixed(2)} ×`;
export const megabytes = (bytes) => `${count(bytes / 1e6)} MB`;

export function time(ms) {
  return ms < 999.5 ? `${Number(ms.toPrecision(3))} ms` : `${(ms / 1000).toFixed(ms < 10_000 ? 2 : 1)} s`;
}

/** A Markdown table. A row with no target is there for information. */
export function report(rows, scale) {
  const cells = rows.map(({ work, figure, baseline = '', target = '', met }) => {
    const result = met ? 'met' : 'MISSED';
    return [work, figure, baseline, target, met === undefined ? '' : result];
  });
  const widths = TITLES.map((title, column) => Math.max(title.length, ...cells.map((row) => row[column].length)));
  const rule = widths.map((width) => '-'.repeat(width));
  const line = (row) => `| ${row.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`;
  return [
    ...[TITLES, rule, ...cells].map(line),
    '',
    `${os.availableParallelism()} cores of ${os.cpus()[0]?.model}, Node ${process.versions.node}, ${count(process.uptime())} s in all.`,
    ...(scale < 1 ? [`This run was at ${scale} of the scale that the targets are for.`] : []),
  ].join('\n');
}

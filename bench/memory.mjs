// The most memory that the service's process has held since it started, through the import and then these exports.
import assert from 'node:assert/strict';
import { count, megabytes, time } from './support/report.mjs';
import { timed } from './support/timing.mjs';

export async function measure({ books }) {
  const [small, large] = await books.smallAndLarge();
  const [baseline, figure] = [await exportAll(small), await exportAll(large)];
  const exporting = (format) => ({
    work: `Exporting ${count(large.size)} RASTs as ${format.toUpperCase()}`,
    figure: time(figure[format]),
    baseline: `${time(baseline[format])} for ${count(small.size)}`,
  });
  return [
    {
      work: `Peak memory at ${count(large.size)}, with import and exports`,
      figure: megabytes(figure.peak),
      baseline: `${megabytes(baseline.peak)} at ${count(small.size)}`,
      target: 'under 500 MB',
      met: figure.peak < 500e6,
    },
    exporting('csv'),
    exporting('xlsx'),
  ];
}

async function exportAll({ desk, service, size }) {
  const asCsv = async (what) => {
    const file = await desk.send('GET', `/v1/exports/${what}?format=csv`);
    assert.ok(file.toString().split('\n').length > size, `The export of ${what} is short`);
  };
  const csv = await timed(() => asCsv('rasts'));
  const xlsx = await timed(() => desk.send('GET', '/v1/exports/rasts?format=xlsx'));
  await asCsv('deadlines');
  return { csv, xlsx, peak: await service.call('peakMemory') };
}

import { cpSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { sumCents } from '../../src/domain/money/money.ts';
import { asSystem } from '../../src/lockbox/core/index.ts';
import { showBatch } from '../../src/lockbox/work/batches/index.ts';
import { startExcella } from '../scanner/simulators/excella.ts';
import { box, button, inspect, openPage, serveApp, shows } from '../support/app.ts';
import { drawSamples } from '../support/samples.ts';
import { scratchFolder } from '../support/scratch.ts';

async function workAs(page, from, to) {
  await button(page, `Sample ${from}`).click();
  await page.getByRole('menuitem', { name: `Work as sample ${to}` }).click();
  await button(page, `Sample ${to}`).waitFor();
}

test('a batch from an Excella survives a jam, a double feed, a pulled cable and a sheet fed twice', {
  timeout: 400_000,
}, async () => {
  const checks = await drawSamples(6, { seed: 9 });
  const excella = await startExcella(checks.slice(0, 1));
  onTestFinished(() => excella.close());
  const server = await serveApp();
  const page = await openPage(server.url);
  await button(page, 'Try it with sample payments').click();

  await workAs(page, 'operator', 'administrator');
  await page.goto(`${server.url}/#/set-up/scanners`);
  await button(page, '+ New scanner').click();
  await button(page, 'Find devices').click();
  await button(page, 'Use Sample payments').waitFor();
  await inspect(page, 'find-scanners');
  await box(page, 'Scanner name').fill('Counter Excella');
  await box(page, 'Driver').selectOption('magtek-excella');
  await page.getByRole('tabpanel').getByRole('textbox').first().fill(excella.device);
  await button(page, 'Save').click();
  await shows(page, 'The scanner is saved.');
  await button(page, 'Test scan').click();
  await shows(page, 'One sheet was scanned, and not stored.');
  await inspect(page, 'test-scan');

  await workAs(page, 'administrator', 'operator');
  await button(page, 'New batch').click();
  await box(page, 'Work type').selectOption('checks-only');
  await button(page, 'Open batch').click();
  excella.load(checks[0], checks[1], { ...checks[2], fault: 'jam' }, { ...checks[3], fault: 'double-feed' });
  await button(page, 'Scan (F7)').click();
  await shows(page, 'Paper is jammed');
  await shows(page, `The last good item is 2: check, no. ${Number(checks[1].serial)}`);
  await inspect(page, 'jam');

  // The teller puts back one sheet too many.
  excella.clear();
  excella.putBack(1);
  await button(page, 'Scan (F7)').click();
  await button(page, 'Scan on, overriding double feeds').click();
  await shows(page, 'Scanning. Feed the paper.');
  await excella.unplug();
  await shows(page, 'Trying again');
  excella.load(checks[4], checks[5]);
  await excella.plugIn();
  await page.getByRole('option', { name: /^7 Check/ }).waitFor();

  // What is on disk at this moment is what a power cut would leave.
  const desk = await server.desks.sample();
  const copy = scratchFolder();
  await desk.db.transaction().execute(async () => cpSync(desk.folder, copy, { recursive: true }));
  const restarted = await serveApp({}, copy);
  expect(await showBatch(asSystem(restarted.desks.main, 'test'), { id: 1 })).toMatchObject({
    totals: { documents: 7 },
    scan: { state: 'idle', fault: { kind: 'interrupted' } },
  });

  await button(page, 'Stop (F7)').click();
  await button(page, 'It is a duplicate: void it').click();
  for (const [id, warning] of [
    [5, 'two sheets went through together'],
    [6, 'connection was lost'],
  ]) {
    await page.getByRole('link', { name: `Item ${id}` }).waitFor();
    await shows(page, warning);
    await button(page, 'Keep it as it is').click();
  }
  await shows(page, 'A supervisor can now approve the batch.');
  const { items, totals } = await showBatch(asSystem(desk, 'test'), { id: 1 });
  expect(items.filter(({ status }) => status === 'ready').map(({ serial }) => Number(serial))).toEqual(
    checks.map(({ serial }) => Number(serial)),
  );
  expect(totals.cents).toBe(sumCents(checks.map(({ cents }) => cents)));
});

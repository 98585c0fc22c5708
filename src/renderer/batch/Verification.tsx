// Feeding a batch's kept paper again.
import { Button, Group, Stack, Text } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { dollars } from '../../domain/money/money.ts';
import { call, refresh, useApi } from '../api.ts';
import { DataTable } from '../parts/DataTable.tsx';
import { DropBox } from '../parts/DropBox.tsx';
import { attempt, tell } from '../parts/dialogs.tsx';
import { Figure } from '../parts/Heading.tsx';
import { Problem } from '../parts/marks.tsx';

export function Verification({ id, onDone }: { id: number; onDone(): void }): ReactNode {
  const { data, error } = useApi('batches.verification', { id }, { everyMs: 1500 });
  const scanners = useApi('scanners.list', {}).data ?? [];
  const [scanning, setScanning] = useState(false);
  if (!data) return <Problem error={error} />;
  const { matched, missing, extra } = data;
  async function scan(scannerId: number): Promise<void> {
    setScanning(true);
    const { fault } = await call('batches.verifyScan', { batchId: id, scannerId }).finally(() => setScanning(false));
    if (fault) tell(`${fault.message} ${fault.advice}`, 'bad');
  }
  async function record(): Promise<void> {
    await call('batches.verified', { id });
    await refresh();
    onDone();
    const whole = missing.length + extra.length === 0;
    tell(
      whole ? 'The paper matches the batch.' : 'The paper does not match. It cannot be destroyed until it does.',
      whole ? 'good' : 'warn',
    );
  }
  const rows = [
    ...(matched + extra.length > 0 ? missing.slice(0, 50) : []).map((item) => ({
      what: `Missing: item ${item.id}, ${dollars(item.cents ?? 0)}`,
      ...item,
    })),
    ...extra
      .slice(0, 50)
      .map((sheet) => ({ what: `Extra: ${sheet.name}${sheet.routing ? '' : ', which could not be read'}`, ...sheet })),
  ];
  return (
    <Stack gap="xs">
      <Text size="sm">Feed this batch’s checks again, in any order. Nothing is deposited.</Text>
      <DropBox
        what="their images"
        take={(front) => call('batches.verifyFiles', { batchId: id, front }).then(() => undefined)}
      >
        {scanners.map((scanner) => (
          <Button
            key={scanner.id}
            size="xs"
            variant="default"
            disabled={scanning}
            onClick={() => attempt(() => scan(scanner.id))}
          >
            Feed {scanner.name}
          </Button>
        ))}
      </DropBox>
      <Group gap="xl">
        <Figure label="Matched">{matched}</Figure>
        <Figure label="Missing">{missing.length}</Figure>
        <Figure label="Extra">{extra.length}</Figure>
      </Group>
      <DataTable
        label="Differences"
        rows={rows}
        columns={[
          ['What', ({ what }) => what],
          ['Routing', ({ routing }) => routing],
          ['Check no.', ({ serial }) => serial],
        ]}
      />
      <Group gap="xs">
        <Button disabled={scanning || matched + extra.length === 0} onClick={() => attempt(record)}>
          Record the result
        </Button>
        <Button
          variant="default"
          disabled={scanning}
          onClick={() => attempt(() => call('batches.verified', { id, record: false }))}
        >
          Start again
        </Button>
      </Group>
    </Stack>
  );
}

import { Anchor, Button, Modal, SegmentedControl, Stack } from '@mantine/core';
import { useHotkeys, useLocalStorage } from '@mantine/hooks';
import { type ReactNode, useState } from 'react';
import { dollars } from '../../domain/money/money.ts';
import { WORK_TYPES, type WorkType } from '../../domain/workflow/batches.ts';
import { call, type Output, useApi } from '../api.ts';
import { DataTable } from '../parts/DataTable.tsx';
import { Heading } from '../parts/Heading.tsx';
import { Choice, PickOne } from '../parts/inputs.tsx';
import { BatchMark, Mark, Problem } from '../parts/marks.tsx';
import { go } from '../shell/route.ts';
import { useUser } from '../shell/user.ts';
import { BatchForm, type BatchHeading } from './BatchForm.tsx';

function NewBatch({ accounts }: { accounts: Output<'accounts.list'> }): ReactNode {
  const { sample } = useUser().organisation;
  const usualType: WorkType = sample ? 'singles' : 'mixed';
  const [last, setLast] = useLocalStorage({
    key: sample ? 'last-sample-batch' : 'last-batch',
    defaultValue: { accountId: 0, workType: usualType as WorkType },
    getInitialValueInEffect: false,
  });
  const [[accountId, lockbox], setChosen] = useState([last.accountId, '']);
  const account = accounts.find(({ id }) => id === accountId) ?? accounts[0];
  if (!account) return <Problem error="You have no deposit account to work on. Ask an administrator." />;
  async function submit(heading: BatchHeading): Promise<void> {
    const { id } = await call('batches.open', { ...heading, accountId: account.id, lockbox });
    setLast({ accountId: account.id, workType: heading.workType });
    go(`batches/${id}`);
  }
  return (
    <BatchForm
      label="Open batch"
      submit={submit}
      needsTotal={account.needsControlTotal}
      initial={{ workType: last.workType, channel: 'mail', controlCents: null, controlCount: null }}
    >
      <PickOne
        label="Deposit account"
        among={accounts.map(({ id, name, number }) => ({ id, name: `${name} ${number}` }))}
        id={account.id}
        onChange={(id) => setChosen([id, ''])}
      />
      {account.lockboxes.length > 1 && (
        <Choice
          label="Lockbox"
          choices={account.lockboxes.map((each) => [each, each])}
          value={lockbox || account.lockboxes[0]}
          onChange={(each) => setChosen([account.id, each])}
        />
      )}
    </BatchForm>
  );
}

export function Batches(): ReactNode {
  const user = useUser();
  const [page, setPage] = useState<{ finished: boolean; before?: number }>({ finished: false });
  const [opening, setOpening] = useState(false);
  const { data, error } = useApi('batches.list', page, { everyMs: 5000 });
  const accounts = useApi('accounts.list', {}).data?.filter(({ withdrawn }) => !withdrawn);
  const mayOpen = user.is('capture', 'operator', 'supervisor');
  useHotkeys([['alt+N', () => setOpening(mayOpen)]], []);
  return (
    <Stack gap="xs">
      <Heading title="Batches">
        <SegmentedControl
          aria-label="Which batches"
          data={['In hand', 'Finished']}
          value={page.finished ? 'Finished' : 'In hand'}
          onChange={(value) => setPage({ finished: value === 'Finished' })}
        />
        {mayOpen && (
          <Button autoFocus title="Alt+N" onClick={() => setOpening(true)}>
            New batch
          </Button>
        )}
      </Heading>
      <Problem error={error} />
      <DataTable
        label="Batches"
        rows={error ? undefined : data?.batches}
        keyOf={({ id }) => id}
        empty={
          page.finished
            ? 'No batch is finished yet.'
            : `There is no work in hand.${mayOpen ? ' Open a new batch to start scanning.' : ''}`
        }
        columns={[
          [
            'Batch',
            ({ id }) => (
              <Anchor href={`#/batches/${id}`} size="sm" fw={600}>
                Batch {id}
              </Anchor>
            ),
          ],
          ['Opened', ({ openedAt, openedBy }) => `${user.when(openedAt)}, ${openedBy}`],
          ['Account', ({ accountName, lockbox }) => `${accountName}${lockbox && `, box ${lockbox}`}`],
          ['Work type', ({ workType }) => WORK_TYPES[workType].split(':')[0]],
          ['State', ({ state }) => <BatchMark state={state} />],
          [
            'Attention',
            ({ totals, notice, state }) =>
              state === 'open' &&
              (totals.held > 0 || totals.imbalance || notice) && (
                <Mark tone="warn">
                  {totals.held > 0 ? `${totals.held} held` : notice ? 'Rejected by the bank' : 'Out of balance'}
                </Mark>
              ),
          ],
          ['Payments', ({ totals }) => totals.count, 'right'],
          ['Total', ({ totals }) => dollars(totals.cents), 'right'],
        ]}
      />
      {data?.more && (
        <Button variant="default" w={120} onClick={() => setPage({ finished: true, before: data.batches.at(-1)?.id })}>
          Older
        </Button>
      )}
      <Modal opened={opening && Boolean(accounts)} onClose={() => setOpening(false)} title="New batch">
        {accounts && <NewBatch accounts={accounts} />}
      </Modal>
    </Stack>
  );
}

// Recording what the bank has said of a file, and putting a mistaken record right.

import { Stack, TextInput } from '@mantine/core';
import { call, type Output } from '../api.ts';
import { ask } from '../parts/dialogs.tsx';

export type OutboxFile = Output<'files.list'>['files'][number];
export type Choice = [label: string, run: () => void];

function askToTakeBack({ id, name }: OutboxFile): void {
  ask({
    title: `Take back ${name}`,
    text: 'Its checks go back to their batches, to be fixed, approved and sent again. Do this only if the bank has taken no copy of this file. If it refused the file as a duplicate, it has one.',
    reason: 'Why',
    code: true,
    label: 'Take the checks back',
    run: ({ reason, code }) =>
      call('files.acknowledge', { id, accepted: false, earlierCopy: 'none', remark: reason, code }),
  });
}

function askAboutDuplicate({ id, name }: OutboxFile): void {
  ask({
    title: `The bank has an earlier copy of ${name}`,
    text: 'Its checks stay deposited, and nothing is sent again.',
    reason: 'Who at the bank said so',
    code: true,
    label: 'Mark as accepted',
    run: ({ reason, code }) =>
      call('files.acknowledge', { id, accepted: false, earlierCopy: 'kept', remark: reason, code }),
  });
}

function askWhichItems({ id, name }: OutboxFile): void {
  let typed = '';
  ask({
    title: `The bank rejected some checks in ${name}`,
    text: (
      <Stack gap="xs">
        They go back to their batches, to be fixed and sent again. The rest stay deposited.
        <TextInput
          label="Their sequence or trace numbers"
          description="With spaces or commas between"
          required
          data-autofocus
          onChange={({ target }) => {
            typed = target.value;
          }}
        />
      </Stack>
    ),
    reason: 'Why',
    code: true,
    label: 'Take these checks back',
    async run({ reason, code }) {
      if (/[^\d\s,;]/.test(typed)) throw new Error('Give only numbers, with spaces or commas between.');
      await call('files.rejectItems', { id, sequences: (typed.match(/\d+/g) ?? []).map(Number), remark: reason, code });
    },
  });
}

function askToReinstate({ id, name }: OutboxFile): void {
  ask({
    title: `The bank took all of ${name}`,
    text: 'The checks that were taken back count as deposited again, and will not be sent a second time.',
    reason: 'Who at the bank said so',
    code: true,
    label: 'Put the checks back',
    run: ({ reason, code }) => call('files.reinstate', { id, remark: reason, code }),
  });
}

function askToAccept({ id, name }: OutboxFile): void {
  ask({
    title: `The bank accepted ${name}`,
    reason: 'The bank’s reference, if any',
    reasonOptional: true,
    label: 'Mark as accepted',
    run: ({ reason }) => call('files.acknowledge', { id, accepted: true, remark: reason }),
  });
}

export function verdictsFor(file: OutboxFile): Choice[] {
  const { state, method, trial } = file;
  const isAwaited = !file.handedOut && (state === 'sent' || state === 'uncertain');
  const hasLeft = isAwaited || state === 'accepted';
  const hasChecks = (method === 'image' || method === 'ach') && !trial;
  const choices: [boolean, string, (file: OutboxFile) => void][] = [
    [isAwaited || (state === 'accepted' && file.attention !== null), 'The bank accepted it', askToAccept],
    [hasLeft, 'The bank rejected it', askToTakeBack],
    [hasLeft && hasChecks, 'The bank rejected some checks', askWhichItems],
    [isAwaited || (state === 'queued' && file.resendOf !== null), 'The bank has an earlier copy', askAboutDuplicate],
    [state === 'queued' || file.handedOut === 1, 'Withdraw it', askToTakeBack],
    [hasChecks && (state === 'rejected' || file.rejectedCount > 0), 'The rejection was a mistake', askToReinstate],
  ];
  return choices.filter(([applies]) => applies).map(([, label, open]) => [label, () => open(file)]);
}

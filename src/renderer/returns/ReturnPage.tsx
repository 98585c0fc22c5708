import { Anchor, Button, Group, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { dollars } from '../../domain/money/money.ts';
import { METHOD_NAMES } from '../../domain/workflow/clearing.ts';
import { RETURN_KINDS } from '../../domain/workflow/returns.ts';
import { call, useApi } from '../api.ts';
import { SubstituteMenu } from '../archive/ItemActions.tsx';
import { Picture } from '../item/images.tsx';
import { attempt } from '../parts/dialogs.tsx';
import { Figure, Heading } from '../parts/Heading.tsx';
import { Note, Problem, ReturnMark } from '../parts/marks.tsx';
import { useUser } from '../shell/user.ts';
import { Matching } from './Matching.tsx';
import { Remedies } from './Remedies.tsx';

const CAN_BE_TAKEN_BACK = ['to-present', 'to-return', 'charged-back', 'written-off', 'dismissed'];

export function ReturnPage({ id }: { id: number }): ReactNode {
  const user = useUser();
  const { data: shown, error } = useApi('returns.show', { id });
  if (!shown) return <Problem error={error} />;
  const { item, facts, state, pictures } = shown;
  const sides = ['front', 'back'] as const;
  return (
    <Stack gap="xs">
      <Heading title={`${RETURN_KINDS[shown.kind]} ${id}: ${shown.reason} (${shown.code})`}>
        <ReturnMark state={state} />
        {item && (
          <Anchor href={`#/archive/${item.id}`} size="sm">
            Item {item.id} and its history
          </Anchor>
        )}
        <Anchor href="#/returns" size="sm">
          Back to the list
        </Anchor>
      </Heading>
      <Group gap="xl">
        <Figure label="Amount">{dollars(shown.cents)}</Figure>
        {(item?.payer || facts.payer) && <Figure label="Payer">{item?.payer || facts.payer}</Figure>}
        {item?.customerAccount && <Figure label="Customer account">{item.customerAccount}</Figure>}
        <Figure label="Its numbers">{[facts.auxOnUs, facts.routing, facts.onUs].filter(Boolean).join('  ')}</Figure>
        <Figure label="Presented as">
          {shown.was?.method === 'ach' ? shown.was.entryClass : METHOD_NAMES[shown.was?.method ?? facts.method]}
        </Figure>
        <Figure label="Came">{shown.receivedOn}</Figure>
      </Group>
      {(pictures.front || item) && (
        <div className="stage" style={{ flex: 'none', height: state === 'unmatched' ? 230 : 290 }}>
          {sides.map((side) =>
            pictures[side] ? (
              <img key={side} src={pictures[side]} alt={`The ${side}, as it came back`} />
            ) : (
              item && <Picture key={side} item={item} side={side} />
            ),
          )}
        </div>
      )}
      {shown.remark && <Note tone={state === 'unmatched' || state === 'open' ? 'warn' : 'plain'}>{shown.remark}</Note>}
      {state === 'unmatched' && user.is('operator', 'supervisor') && <Matching shown={shown} />}
      {state === 'open' && <Remedies shown={shown} />}
      <Group gap="xs">
        <Text size="xs" c="dimmed" className="fill">
          From {shown.source}.{shown.file && ` It left again in ${shown.file}.`}
          {(state === 'to-present' || state === 'to-return') && ' It leaves at the next dispatch.'}
        </Text>
        {user.is('supervisor') && CAN_BE_TAKEN_BACK.includes(state) && !shown.postingId && (
          <Button variant="default" onClick={() => attempt(() => call('returns.reopen', { id }))}>
            Take the decision back
          </Button>
        )}
        {item && facts.method === 'image' && <SubstituteMenu item={item} />}
      </Group>
    </Stack>
  );
}

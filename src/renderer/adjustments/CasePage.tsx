import { Button, Group, Modal, Stack, Text } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { dollars } from '../../domain/money/money.ts';
import { call, download, type Output, refresh, useApi } from '../api.ts';
import { DataTable } from '../parts/DataTable.tsx';
import { ask, attempt, tell } from '../parts/dialogs.tsx';
import { Form } from '../parts/Form.tsx';
import { Figure, Heading } from '../parts/Heading.tsx';
import { Mark, Note, Problem } from '../parts/marks.tsx';
import { go } from '../shell/route.ts';
import { useUser } from '../shell/user.ts';
import { CaseMark } from './CaseMark.tsx';
import { MessageFields, type Values } from './MessageFields.tsx';

type Case = Output<'adjustments.show'>;
type FollowUp = Case['followUps'][number];

const BUTTONS: Record<FollowUp['type'], string> = {
  CA4000: 'Ask how it stands',
  CA7000: 'Cancel the case',
  CA2000: 'Acknowledge',
  CA6000: 'Say how it stands',
  CA5000: 'Answer and resolve',
};

function FollowUpForm({ id, draft, done }: { id: number; draft: FollowUp; done(): void }): ReactNode {
  const [values, setValues] = useState<Values>(draft.fields);
  async function submit(): Promise<void> {
    await call('adjustments.followUp', { id, type: draft.type, fields: values }).finally(refresh);
    done();
    tell('The message is written. Save it, and give it to the Reserve Bank.');
  }
  return (
    <Form label="Write the message" submit={submit}>
      <MessageFields
        form={draft.form}
        fixed={['SNDR', 'RCVR', 'MTYP', 'SREF', ...(draft.fields.RREF ? (['RREF'] as const) : [])]}
        values={values}
        onChange={setValues}
      />
    </Form>
  );
}

function Happening({ words, comment, findings, fields, type }: Case['history'][number]): ReactNode {
  return (
    <Stack gap={2}>
      <div>{words}</div>
      {comment && <Text size="sm">“{comment}”</Text>}
      {findings.map(({ severity, message }, at) => (
        <div key={at}>
          <Mark tone={severity === 'error' ? 'bad' : 'warn'}>{message}</Mark>
        </div>
      ))}
      {type && (
        <details>
          <summary>Fields of {type}</summary>
          <DataTable
            label={`Fields of ${type}`}
            rows={fields}
            columns={[
              ['Field', ({ label }) => label],
              ['Tag', ({ tag }) => tag],
              ['Value', ({ value }) => value],
            ]}
          />
        </details>
      )}
    </Stack>
  );
}

const askToResolve = ({ id, reference }: Case): void =>
  ask({
    title: `Resolve ${reference} by hand`,
    text: 'No message is written. Do this when the case was settled another way, or you have dealt with it.',
    reason: 'What was done',
    label: 'Resolve',
    run: ({ reason }) => call('adjustments.resolve', { id, reason }),
  });

export function CasePage({ id }: { id: number }): ReactNode {
  const { when } = useUser();
  const [writing, setWriting] = useState<FollowUp | null>(null);
  const { data, error } = useApi('adjustments.show', { id });
  if (!data) return <Problem error={error} />;
  return (
    <Stack gap="xs">
      <Heading title={`${data.reference}: ${data.title}`}>
        {data.followUps.map((draft) => (
          <Button key={draft.type} variant="default" onClick={() => setWriting(draft)}>
            {BUTTONS[draft.type]}
          </Button>
        ))}
        {data.resolvable && (
          <Button variant="default" onClick={() => askToResolve(data)}>
            Resolve by hand
          </Button>
        )}
        <Button variant="default" onClick={() => go('returns/adjustments')}>
          All cases
        </Button>
      </Heading>
      {data.attention && <Note tone="warn">{data.attention}</Note>}
      <Group gap="xl">
        <Figure label="State">
          <CaseMark state={data.state} attention={data.attention} />
        </Figure>
        <Figure label="Amount">{data.cents === null ? 'Not given' : dollars(data.cents)}</Figure>
        <Figure label="Reserve Bank">{data.theirRouting}</Figure>
        <Figure label="Its reference">{data.theirReference ?? 'None yet'}</Figure>
        {data.itemId !== null && (
          <Button variant="default" size="compact-sm" onClick={() => go(`archive/${data.itemId}`)}>
            Item {data.itemId}
          </Button>
        )}
      </Group>
      <Heading minor title="History" />
      <Text size="sm" c="dimmed">
        Remitdesk does not deliver these messages. Save each one that is written here, and give it to the Reserve Bank.
      </Text>
      <DataTable
        label="History"
        rows={data.history}
        keyOf={(event) => event.id}
        columns={[
          ['When', ({ at, actor }) => `${when(at)}, ${actor}`],
          ['What', (event) => <Happening {...event} />],
          [
            'File',
            (event) =>
              event.kind === 'written' ? (
                <Button
                  size="compact-sm"
                  aria-label={`Save ${event.fileName}`}
                  onClick={() => attempt(() => download('adjustments.download', { id: event.id }))}
                >
                  Save
                </Button>
              ) : (
                event.fileName
              ),
            'right',
          ],
        ]}
      />
      <Modal opened={writing !== null} onClose={() => setWriting(null)} size={980} title={writing?.name}>
        {writing && <FollowUpForm key={writing.type} id={id} draft={writing} done={() => setWriting(null)} />}
      </Modal>
    </Stack>
  );
}

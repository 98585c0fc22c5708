import { Group, NumberInput } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { CHANNELS, WORK_TYPES } from '../../domain/workflow/batches.ts';
import type { Output } from '../api.ts';
import { Form } from '../parts/Form.tsx';
import { Choice, MoneyInput } from '../parts/inputs.tsx';

export type BatchHeading = Pick<Output<'batches.show'>, 'workType' | 'channel' | 'controlCents' | 'controlCount'>;

interface Props {
  label: string;
  initial: BatchHeading;
  needsTotal?: boolean;
  submit(heading: BatchHeading): Promise<unknown>;
  /** Boxes that come first. */
  children?: ReactNode;
}

export function BatchForm({ label, initial, needsTotal, submit, children }: Props): ReactNode {
  const [heading, setHeading] = useState(initial);
  const change = (part: Partial<BatchHeading>) => setHeading({ ...heading, ...part });
  return (
    <Form label={label} submit={() => submit(heading)}>
      {children}
      <Choice
        label="Work type"
        choices={WORK_TYPES}
        value={heading.workType}
        onChange={(workType) => change({ workType })}
      />
      <Choice
        label="How the checks came"
        choices={CHANNELS}
        value={heading.channel}
        onChange={(channel) => change({ channel })}
      />
      <Group grow>
        <MoneyInput
          label="Control total"
          description={needsTotal ? 'Needed, or scan a deposit ticket' : 'Optional'}
          data-autofocus
          cents={heading.controlCents}
          onChange={(controlCents) => change({ controlCents })}
        />
        <NumberInput
          label="Control count"
          description="Optional"
          hideControls
          allowDecimal={false}
          value={heading.controlCount ?? ''}
          onChange={(count) => change({ controlCount: count === '' ? null : Number(count) })}
        />
      </Group>
    </Form>
  );
}

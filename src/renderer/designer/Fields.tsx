// Marking a scanline's fields and check digits.
import { Checkbox, Group, NumberInput, Stack, Text, TextInput } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { CHECK_SCHEMES, LETTER_VALUES } from '../../domain/coupons/check-digits.ts';
import { type CouponTemplate, FIELD_ROLES } from '../../domain/coupons/template.ts';
import { Choice } from '../parts/inputs.tsx';
import { RowsEditor } from '../parts/RowsEditor.tsx';

type Field = CouponTemplate['fields'][number];
type Check = CouponTemplate['checks'][number];

interface Props {
  line: string;
  template: CouponTemplate;
  onChange(part: Partial<CouponTemplate>): void;
}

function place<Key extends string>(key: Key) {
  return (row: Record<Key, number>, change: (part: Partial<Record<Key, number>>) => void, label: string): ReactNode => (
    <NumberInput
      aria-label={label}
      size="xs"
      w={52}
      hideControls
      allowDecimal={false}
      value={row[key]}
      onChange={(value) => change({ [key]: Number(value) } as Record<Key, number>)}
    />
  );
}

function Weights({
  label,
  weights,
  onChange,
}: {
  label: string;
  weights: number[];
  onChange(weights: number[]): void;
}): ReactNode {
  const [text, setText] = useState(weights.join(' '));
  const change = (typed: string) => [setText(typed), onChange((typed.match(/\d+/g) ?? []).map(Number))];
  return (
    <TextInput
      aria-label={label}
      size="xs"
      w={110}
      placeholder="7 3 1"
      value={text}
      onChange={({ target }) => change(target.value)}
    />
  );
}

function Weighting({
  row,
  change,
  label,
}: {
  row: Check;
  change(part: Partial<Check>): void;
  label: string;
}): ReactNode {
  return (
    <Group gap={6}>
      <Weights label={label} weights={row.weights} onChange={(weights) => change({ weights })} />
      <Choice
        aria-label={`Direction of the ${label}`}
        size="xs"
        choices={{ left: 'From the left', right: 'From the right' }}
        value={row.weighFrom}
        onChange={(weighFrom) => change({ weighFrom })}
      />
      <Checkbox
        size="xs"
        label="Add products’ digits"
        checked={row.addDigits}
        onChange={({ target }) => change({ addDigits: target.checked })}
      />
      <Checkbox
        size="xs"
        label="Subtract the remainder"
        checked={row.subtract}
        onChange={({ target }) => change({ subtract: target.checked })}
      />
      {row.scheme === 'mod11' && (
        <TextInput
          aria-label="Ten is printed as"
          size="xs"
          w={86}
          leftSection="10 is"
          leftSectionWidth={48}
          value={row.ten}
          onChange={({ target }) => change({ ten: target.value.toUpperCase().slice(-1) })}
        />
      )}
    </Group>
  );
}

export function Fields({ line, template: { fields, checks, length }, onChange }: Props): ReactNode {
  const [first, setFirst] = useState<number | null>(null);
  const newField = (from: number, to: number): Field => ({
    name: `Field ${fields.length + 1}`,
    role: 'other',
    from,
    to,
    letters: /[A-Z]/.test(line.slice(from - 1, to)),
    always: '',
  });
  function mark(at: number): void {
    if (first) onChange({ fields: [...fields, newField(Math.min(first, at), Math.max(first, at))] });
    setFirst(first ? null : at);
  }
  const places = Array.from(line, (_, at) => at + 1);
  return (
    <Stack gap={6}>
      {line && (
        <Text size="sm" c="dimmed">
          {first
            ? 'Now choose the field’s last character.'
            : 'To mark a field, choose its first character and then its last.'}
        </Text>
      )}
      <div>
        {places.map((at) => (
          <button
            key={at}
            type="button"
            className="character"
            data-place={at}
            aria-label={`Character ${at}: ${line[at - 1]}`}
            aria-pressed={at === first}
            data-marked={fields.some(({ from, to }) => at >= from && at <= to)}
            onClick={() => mark(at)}
          >
            {line[at - 1]}
          </button>
        ))}
      </div>
      <RowsEditor<Field>
        noun="field"
        rows={fields}
        blank={newField(1, length)}
        onChange={(rows) => onChange({ fields: rows })}
        columns={[
          [
            'Name',
            (row, change, label) => (
              <TextInput
                aria-label={label}
                size="xs"
                value={row.name}
                onChange={({ target }) => change({ name: target.value })}
              />
            ),
          ],
          [
            'Meaning',
            (row, change, label) => (
              <Choice
                aria-label={label}
                size="xs"
                choices={FIELD_ROLES}
                value={row.role}
                onChange={(role) => change({ role })}
              />
            ),
          ],
          ['From', place('from')],
          ['To', place('to')],
          [
            'Letters',
            (row, change, label) => (
              <Checkbox
                aria-label={label}
                checked={row.letters}
                onChange={({ target }) => change({ letters: target.checked })}
              />
            ),
          ],
          [
            'Always',
            (row, change, label) => (
              <TextInput
                aria-label={label}
                size="xs"
                placeholder="Varies"
                value={row.always}
                onChange={({ target }) => change({ always: target.value.toUpperCase() })}
              />
            ),
          ],
        ]}
      />
      <RowsEditor<Check>
        noun="check digit"
        rows={checks}
        blank={{
          scheme: 'luhn',
          from: 1,
          to: length - 1,
          at: length,
          weights: [],
          weighFrom: 'left',
          addDigits: false,
          subtract: true,
          letters: 'from-10',
          ten: '0',
        }}
        onChange={(rows) => onChange({ checks: rows })}
        columns={[
          [
            'Scheme',
            (row, change, label) => (
              <Choice
                aria-label={label}
                size="xs"
                w={135}
                choices={CHECK_SCHEMES}
                value={row.scheme}
                onChange={(scheme) => change({ scheme })}
              />
            ),
          ],
          ['From', place('from')],
          ['To', place('to')],
          ['Digit at', place('at')],
          [
            'Weights',
            (row, change, label) => row.scheme !== 'luhn' && <Weighting row={row} change={change} label={label} />,
          ],
          [
            'Letters count as',
            (row, change, label) => (
              <Choice
                aria-label={label}
                size="xs"
                w={180}
                choices={LETTER_VALUES}
                value={row.letters}
                onChange={(letters) => change({ letters })}
              />
            ),
          ],
        ]}
      />
    </Stack>
  );
}

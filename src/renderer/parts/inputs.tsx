import { Button, type ButtonProps, NativeSelect, TextInput, type TextInputProps } from '@mantine/core';
import { type ReactNode, useRef, useState } from 'react';
import { type Cents, decimal, parseDollars } from '../../domain/money/money.ts';

interface MoneyProps extends Omit<TextInputProps, 'value' | 'onChange'> {
  cents: Cents | null;
  onChange(cents: Cents | null): void;
}

/** Dollars as text, so that an amount never passes through a float. Its form cannot be sent while the text is not an amount. */
export function MoneyInput({ cents, onChange, ...rest }: MoneyProps): ReactNode {
  const read = (text: string) => (text.trim() ? parseDollars(text) : { cents: null });
  const [typed, setTyped] = useState({ text: '', cents: null as Cents | null });
  return (
    <TextInput
      {...rest}
      leftSection="$"
      inputMode="decimal"
      value={typed.cents === cents ? typed.text : cents === null ? '' : decimal(cents)}
      onChange={({ target }) => {
        const parsed = read(target.value);
        target.setCustomValidity('problem' in parsed ? parsed.problem : '');
        const next = 'problem' in parsed ? cents : parsed.cents;
        setTyped({ text: target.value, cents: next });
        onChange(next);
      }}
    />
  );
}

interface ChoiceProps<Value extends string>
  extends Pick<TextInputProps, 'label' | 'description' | 'error' | 'aria-label' | 'w' | 'size' | 'autoFocus'> {
  choices: Partial<Record<Value, string>> | [Value, string][];
  value: Value;
  onChange(value: Value): void;
}

export function Choice<Value extends string>({ choices, onChange, ...rest }: ChoiceProps<Value>): ReactNode {
  const data = (Array.isArray(choices) ? choices : Object.entries(choices)).map(([value, label]) => ({
    value,
    label: String(label),
  }));
  return (
    <NativeSelect
      {...rest}
      data-autofocus={rest.autoFocus || undefined}
      data={data}
      onChange={(event) => onChange(event.target.value as Value)}
    />
  );
}

interface PickProps extends Omit<ChoiceProps<string>, 'choices' | 'value' | 'onChange'> {
  among: { id: number; name: string }[] | undefined;
  /** The words for choosing none, which is 0. */
  none?: string;
  id: number;
  onChange(id: number): void;
}

export function PickOne({ among = [], none, id, onChange, ...rest }: PickProps): ReactNode {
  const choices = [...(none ? [{ id: 0, name: none }] : []), ...among].map((each): [string, string] => [
    String(each.id),
    each.name,
  ]);
  return <Choice {...rest} choices={choices} value={String(id)} onChange={(value) => onChange(Number(value))} />;
}

interface FilesProps extends ButtonProps {
  onFiles(files: File[]): void;
  title?: string;
  multiple?: boolean;
  folder?: boolean;
}

export function FilesButton({ onFiles, multiple, folder, ...rest }: FilesProps): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <Button variant="default" {...rest} onClick={() => input.current?.click()} />
      <input
        ref={input}
        hidden
        type="file"
        multiple={multiple}
        {...(folder && { webkitdirectory: '' })}
        onChange={({ target }) => {
          const files = [...(target.files ?? [])];
          target.value = '';
          if (files.length > 0) onFiles(files);
        }}
      />
    </>
  );
}

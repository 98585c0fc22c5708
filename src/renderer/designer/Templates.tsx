// The coupon designer: drop in a sample, draw the zone, mark the fields, and see the result at once.
import { Button, CloseButton, Group, SegmentedControl, Stack, Text, TextInput } from '@mantine/core';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { type CouponTemplate, parseScanline, SCANLINE_FONTS } from '../../domain/coupons/template.ts';
import type { Region } from '../../domain/reading/reading.ts';
import { call, type Output, useApi } from '../api.ts';
import { attempt } from '../parts/dialogs.tsx';
import { useDrop } from '../parts/drop.ts';
import { Form } from '../parts/Form.tsx';
import { Choice, FilesButton } from '../parts/inputs.tsx';
import { Note, Problem } from '../parts/marks.tsx';
import { type Editing, ListEditor } from '../set-up/ListEditor.tsx';
import { Fields } from './Fields.tsx';
import { ZoneCanvas } from './ZoneCanvas.tsx';

const FOOT: Region = { left: 0.02, top: 0.82, width: 0.96, height: 0.16 };
const BLANK: CouponTemplate = {
  name: '',
  font: 'ocr-a',
  zone: FOOT,
  length: 20,
  fields: [],
  checks: [],
  textZones: [],
};

/** A zone round the line that was found, with room for coupons that are cut or fed a little differently. */
function around({ left, top, width, height }: Region): Region {
  const [from, above] = [Math.max(0, left - 0.03), Math.max(0, top - 0.02)];
  return {
    left: from,
    top: above,
    width: Math.min(1 - from, width + 0.06),
    height: Math.min(1 - above, height + 0.04),
  };
}

function Designer({ entry, onSaved }: Editing<Output<'templates.list'>[number]>): ReactNode {
  const { id, ...initial } = entry ?? { ...BLANK, id: undefined };
  const [draft, setDraft] = useState<CouponTemplate>(initial);
  const [sample, setSample] = useState<File>();
  const [drawing, setDrawing] = useState('Scanline');
  const drawn = draft.zone !== FOOT;
  const asked = {
    id,
    line: drawn || draft.font === 'e13b' ? { zone: draft.zone, font: draft.font } : null,
    textZones: draft.textZones.map(({ region }) => region),
  };
  const {
    data: trial,
    error,
    isFetching,
  } = useQuery({
    queryKey: ['templates.try', asked, sample?.name, sample?.lastModified],
    queryFn: () => call('templates.try', { ...asked, sample }),
    placeholderData: keepPreviousData,
    refetchOnWindowFocus: false,
  });

  const line = trial?.scanline?.text.replace(/[^\dA-Z]/g, '') ?? '';
  const template = {
    ...draft,
    length: line.length || draft.length,
    zone: !drawn && trial?.scanline ? around(trial.scanline.region) : draft.zone,
  };
  const change = (part: Partial<CouponTemplate>) => setDraft({ ...draft, ...part });
  const onDrawn = (region: Region) =>
    change(
      drawing === 'Scanline'
        ? { zone: region }
        : { textZones: [...draft.textZones, { name: `Text ${draft.textZones.length + 1}`, region }] },
    );
  const { fields, problems } = parseScanline(line, template);
  const remove = id && (
    <Button variant="default" onClick={() => attempt(() => call('templates.remove', { id }).then(() => onSaved(null)))}>
      Remove
    </Button>
  );

  return (
    <div {...useDrop('', ([first]) => setSample(first.file))}>
      <Form label="Save" submit={() => call('templates.save', { id, template, sample }).then(onSaved)} beside={remove}>
        <Group align="flex-start" wrap="nowrap">
          {trial ? (
            <ZoneCanvas
              image={trial.image}
              zones={[{ name: 'Scanline', region: template.zone }, ...draft.textZones]}
              onDrawn={onDrawn}
            />
          ) : (
            <div className="stage" style={{ flex: '0 0 640px', height: 260 }}>
              <Text c="dimmed">{isFetching ? 'Reading…' : 'Drop an image of a coupon here.'}</Text>
            </div>
          )}
          <Stack gap={6} flex={1} miw={0}>
            <TextInput
              label="Template name"
              size="xs"
              value={draft.name}
              onChange={({ target }) => change({ name: target.value })}
            />
            <Group gap="xs" align="flex-end">
              <Choice
                label="Font"
                size="xs"
                choices={SCANLINE_FONTS}
                value={draft.font}
                onChange={(font) => change({ font })}
              />
              <FilesButton size="xs" onFiles={([file]) => setSample(file)}>
                Choose a sample
              </FilesButton>
            </Group>
            {trial && (
              <Group gap="xs">
                <Text size="xs">Dragging draws:</Text>
                <SegmentedControl
                  aria-label="What dragging draws"
                  size="xs"
                  data={['Scanline', 'Printed text']}
                  value={drawing}
                  onChange={setDrawing}
                />
              </Group>
            )}
            {draft.textZones.map((zone, at) => (
              <Group key={JSON.stringify(zone.region)} gap={6} wrap="nowrap">
                <TextInput
                  aria-label={`Name of text zone ${at + 1}`}
                  size="xs"
                  w={110}
                  value={zone.name}
                  onChange={({ target }) =>
                    change({ textZones: draft.textZones.with(at, { ...zone, name: target.value }) })
                  }
                />
                <Text size="sm" className="fill">
                  {trial?.texts[at] ?? '…'}
                </Text>
                <CloseButton
                  aria-label={`Remove text zone ${at + 1}`}
                  onClick={() => change({ textZones: draft.textZones.toSpliced(at, 1) })}
                />
              </Group>
            ))}
            <Problem error={error} />
            {trial && (
              <Note tone={line && problems.length === 0 ? 'good' : 'warn'}>
                {line ? (
                  <b>
                    {problems[0] ??
                      `The sample fits${draft.checks.length > 0 ? ', and its check digits are right' : ''}.`}
                  </b>
                ) : (
                  'No scanline was read. Draw a zone round it.'
                )}
                {Object.entries(fields).map(([name, value]) => (
                  <div key={name}>
                    {name}: {value}
                  </div>
                ))}
              </Note>
            )}
          </Stack>
        </Group>
        <Fields line={line} template={template} onChange={change} />
      </Form>
    </div>
  );
}

export const Templates = (): ReactNode => (
  <ListEditor
    noun="template"
    entries={useApi('templates.list', {}).data}
    editor={(editing) => <Designer {...editing} />}
  />
);

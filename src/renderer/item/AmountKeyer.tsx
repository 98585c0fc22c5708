import { Group, Stack, TextInput } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { decimal, dollars, parseKeyedAmount } from '../../domain/money/money.ts';
import type { Region } from '../../domain/reading/reading.ts';
import { Crop, widened } from './images.tsx';
import type { KeyerProps } from './keying.ts';

/** Where a personal check has its amounts, for one on which they were not found. */
const USUAL: Record<'figures' | 'words', Region> = {
  figures: { left: 0.68, top: 0.28, width: 0.3, height: 0.22 },
  words: { left: 0.03, top: 0.46, width: 0.8, height: 0.14 },
};

export function AmountKeyer({ item, onKeyed }: KeyerProps): ReactNode {
  const { figures, words } = item.reading ?? {};
  // Where the figures and the words disagree, a guess in the box would invite a blind Enter.
  const disputed =
    item.cents === null &&
    (Boolean(figures?.flaw) || (words?.candidates[0] && words.candidates[0].cents !== figures?.candidates[0]?.cents));
  // So would a value that is to be keyed a second time.
  const isSecondKeying = item.holds.some(({ cause }) => cause === 'amount-contradicted');
  const [text, setText] = useState(item.likelyCents && !disputed && !isSecondKeying ? decimal(item.likelyCents) : '');
  const [tried, setTried] = useState(false);
  const parsed = parseKeyedAmount(text);
  const cents = 'cents' in parsed && parsed.cents > 0 ? parsed.cents : null;
  const wordsRegion = widened(words?.region ?? USUAL.words);
  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        if (cents) onKeyed({ cents });
        else setTried(true);
      }}
    >
      <Group wrap="nowrap" justify="flex-end">
        {item.kind !== 'coupon' && item.sides.includes('front') && (
          <Stack gap={4} align="flex-end">
            <Crop
              item={item}
              label="The amount in figures"
              region={widened(figures?.region ?? USUAL.figures)}
              width={420}
              height={84}
            />
            <Crop
              item={item}
              label="The amount in words"
              region={{ ...wordsRegion, width: Math.max(wordsRegion.width, 0.86 - wordsRegion.left) }}
              width={640}
              height={56}
            />
          </Stack>
        )}
        <TextInput
          label={item.kind === 'coupon' ? 'Amount to apply' : 'Amount'}
          description={cents ? `Enter accepts ${dollars(cents)}` : 'Key 1425 for $14.25'}
          inputWrapperOrder={['label', 'input', 'description', 'error']}
          error={tried && !cents && ('problem' in parsed && text ? parsed.problem : 'Key an amount above zero.')}
          size="lg"
          w={250}
          autoFocus
          autoComplete="off"
          inputMode="decimal"
          value={text}
          onFocus={({ target }) => target.select()}
          onChange={({ target }) => setText(target.value)}
        />
      </Group>
    </form>
  );
}

import { Button, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { maskAccount } from '../../domain/micr/micr.ts';
import { call, useApi } from '../api.ts';
import { DataTable } from '../parts/DataTable.tsx';
import { attempt } from '../parts/dialogs.tsx';

export function Corrections(): ReactNode {
  return (
    <>
      <Text size="sm">
        Learned from change notices and repairs. One is dropped when it draws a return, or after 13 months without use.
      </Text>
      <DataTable
        label="Corrections"
        rows={useApi('corrections.list', {}).data}
        empty="Nothing has been learned yet."
        columns={[
          ['Debits for', ({ routing, account }) => `${routing} ${maskAccount(account)}`],
          [
            'Go to',
            ({ newRouting, newAccount, accountType }) => `${newRouting} ${maskAccount(newAccount)}, ${accountType}`,
          ],
          ['Learned from', ({ learnedFrom }) => learnedFrom],
          ['Last used', ({ usedOn }) => usedOn],
          [
            'Action',
            ({ routing, account }) => (
              <Button
                size="compact-sm"
                variant="default"
                onClick={() => attempt(() => call('corrections.forget', { routing, account }))}
              >
                Forget
              </Button>
            ),
            'right',
          ],
        ]}
      />
    </>
  );
}

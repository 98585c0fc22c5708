import type { ReactNode } from 'react';
import { useApi } from '../api.ts';
import { Templates } from '../designer/Templates.tsx';
import { Problem } from '../parts/marks.tsx';
import { type Section, Sections } from '../parts/Sections.tsx';
import { Accounts } from './Accounts.tsx';
import { Care } from './Care.tsx';
import { Corrections } from './Corrections.tsx';
import { Customers } from './Customers.tsx';
import { Directory } from './Directory.tsx';
import { GatewaySettings } from './GatewaySettings.tsx';
import { Join } from './Join.tsx';
import { Organisation } from './Organisation.tsx';
import { Overrides } from './Overrides.tsx';
import { Profiles } from './Profiles.tsx';
import { Routes } from './Routes.tsx';
import { Scanners } from './Scanners.tsx';
import { Senders } from './Senders.tsx';
import { Sites } from './Sites.tsx';
import { Tokens } from './Tokens.tsx';
import { Users } from './Users.tsx';
import type { WithForms } from './with-forms.ts';

const PARTS: [path: string, title: string, Part: (props: WithForms) => ReactNode][] = [
  ['organisation', 'Organisation', Organisation],
  ['users', 'Users', Users],
  ['customers', 'Customers', Customers],
  ['accounts', 'Deposit accounts', Accounts],
  ['profiles', 'Bank profiles', Profiles],
  ['routing', 'Routing table', Routes],
  ['directory', 'Bank directory', Directory],
  ['overrides', 'Conversion overrides', Overrides],
  ['corrections', 'Learned corrections', Corrections],
  ['coupons', 'Coupon templates', Templates],
  ['scanners', 'Scanners', Scanners],
  ['senders', 'Known senders', Senders],
  ['sites', 'Branches and sites', Sites],
  ['join', 'Join a site', Join],
  ['tokens', 'API tokens', Tokens],
  ['gateway', 'SWIFT gateway', GatewaySettings],
  ['care', 'Backups and health', Care],
];

export function SetUp({ part }: { part: string | undefined }): ReactNode {
  const { data: forms, error } = useApi('forms.list', {});
  const sections = PARTS.map(
    ([path, title, Part]): Section => [
      path,
      title,
      forms ? <Part key={path} forms={forms} /> : <Problem key={path} error={error} />,
    ],
  );
  return <Sections label="Set-up" screen="set-up" part={part} sections={sections} />;
}

import { ADMINISTRATORS, getStored, Refusal } from '../../core/index.ts';
import { getOrganisation, organisationSchema, putOrganisation } from '../../settings/organisation/index.ts';
import { ruleChange } from './rule-change.ts';

export const saveOrganisation = ruleChange(
  'organisation.save',
  ADMINISTRATORS,
  organisationSchema,
  async (change, settings) => {
    const { sample, dualControl } = await getOrganisation(change.db);
    const isCentresRule = (await getStored(change.db, 'centreDualControl')) === true;
    if (isCentresRule && dualControl && !settings.dualControl)
      throw new Refusal('The central site requires dual control, so this branch cannot turn it off.');
    await putOrganisation(change, { ...settings, sample });
  },
);

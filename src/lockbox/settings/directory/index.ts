// The bank directory, conversion overrides and learned corrections.

export {
  allBanks,
  asText,
  fetchBanks,
  findBanks,
  hasFullDirectory,
  ineligibleBanksFile,
  loadDirectory,
  saveBank,
} from './banks.ts';
export { fetchOverrides, listOverrides, removeOverride, saveOverride } from './conversion-overrides.ts';
export {
  type Corrections,
  corrected,
  correctionsAt,
  dropCorrection,
  dropLapsedCorrections,
  forgetCorrection,
  keepCorrection,
  lapsedBefore,
  learnCorrection,
  listCorrections,
} from './corrections.ts';

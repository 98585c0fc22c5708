// Sets up an empty data folder, for real work or with sample data.

export { firstRunSchema, setUpOrganisation } from './first-run.ts';
export { ensureSampleSetUp, SAMPLE_ROLES, signInAsSample } from './sample.ts';

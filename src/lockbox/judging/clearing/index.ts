// Chooses how a check clears.

export { checkOf } from './checks.ts';
export { convertCheck, decideClearing, profileIn } from './decide.ts';
export { type ClearingRules, clearingRules, loadPayingBank } from './rules.ts';

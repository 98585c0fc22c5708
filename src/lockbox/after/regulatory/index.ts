// Regulatory reports.

export { makeFr2900, makeSarb, regulatoryTemplate } from './reports.ts';

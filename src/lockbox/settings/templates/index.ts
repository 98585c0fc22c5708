// Coupon templates.

export { allTemplates, listTemplates, tryTemplate } from './templates.ts';

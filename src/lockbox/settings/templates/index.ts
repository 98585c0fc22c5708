// Coupon templates.

export { allTemplates, listTemplates, removeTemplate, saveTemplate, tryTemplate } from './templates.ts';

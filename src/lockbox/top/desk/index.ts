// Opens and closes a site.

export { closeDesk, openDesk } from './desk.ts';

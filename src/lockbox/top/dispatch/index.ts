// Sends approved work on its way.

export { dispatch, dispatchDue, listDispatches, sendNow } from './dispatch.ts';

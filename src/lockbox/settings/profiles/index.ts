// Bank profiles, with their schedules, connections and the routing table.

export { connectionOf, given, readableConnection, showConnection, tryConnection, withSecrets } from './connections.ts';
export { allProfiles, getProfile, isTrial, listProfiles, type Profile, payeeOf } from './profiles.ts';
export { getRoutes, listRoutes, type Route, routeFor, routesSchema } from './routes.ts';
export { nearestWindow, nextCutOff, scheduleSchema } from './schedule.ts';

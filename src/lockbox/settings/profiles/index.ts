// Bank profiles, with their schedules, connections and the routing table.

export { connectionOf, given, showConnection, tryConnection, withSecrets } from './connections.ts';
export { allProfiles, getProfile, listProfiles, type Profile, saveProfile } from './profiles.ts';
export { getRoutes, listRoutes, type Route, routeFor, saveRoutes } from './routes.ts';
export { nearestWindow, nextCutOff, type Schedule, scheduleSchema } from './schedule.ts';

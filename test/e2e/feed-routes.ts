// The rows of the route table for the feed.

const EVERYTHING = ['superuser', 'events key'];

export const FEED_ROUTES = ['/v1/events', '/v1/events/stream'].flatMap((path) => [
  { route: `GET ${path}`, allowed: [...EVERYTHING, 'Manager inside', 'Manager outside'] },
  { route: `GET ${path}?organization={org}`, allowed: [...EVERYTHING, 'Manager inside'], hidden: ['Manager outside'] },
]);

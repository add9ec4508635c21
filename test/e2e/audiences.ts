// The callers of the route table. Every request is about New York: "inside" holds the role there, "outside" in London.

export const CUSTOM_PERMISSION = 'EXPORT_REPORTS';
/** A Surveyor manages zones without viewing them, which no built-in role does. */
export const CUSTOM_ROLES = { Analyst: ['VIEW_ZONE', CUSTOM_PERMISSION], Surveyor: ['MANAGE_ZONES'] };
export const ROLES = ['Manager', 'PortalUser', 'SysAdmin', 'Viewer', ...Object.keys(CUSTOM_ROLES)];
export const SCOPES = ['check', 'events', 'metrics'];

const inside = (...roles) => roles.map((role) => `${role} inside`);
const outside = (...roles) => roles.map((role) => `${role} outside`);
const anywhere = (...roles) => [...inside(...roles), ...outside(...roles)];

const MEMBERS = ['no role inside', ...inside(...ROLES)];
export const OUTSIDERS = ['no organization', ...outside(...ROLES)];
export const USERS = [...MEMBERS, ...OUTSIDERS, 'superuser'];
const VIEWING = ['Manager', 'PortalUser', 'Viewer', 'Analyst'];
const ZONING = ['Manager', 'Surveyor'];
export const CALLERS = ['anonymous', ...USERS, ...SCOPES.map((scope) => `${scope} key`)];

export const EVERYONE = { allowed: CALLERS };
export const ANY_USER = { allowed: USERS };
export const SUPERUSERS = { allowed: ['superuser'] };
export const SYSTEM = { allowed: [...anywhere('SysAdmin'), 'superuser'] };
export const SCOUTS = { allowed: [...anywhere('SysAdmin', 'PortalUser'), 'superuser'] };
export const ANY_VIEWER = { allowed: [...anywhere(...VIEWING), 'superuser'] };
export const ITS_MEMBERS = { allowed: [...MEMBERS, 'superuser'], hidden: OUTSIDERS };
export const ITS_VIEWERS = { allowed: [...inside(...VIEWING), 'superuser'], hidden: outside(...VIEWING) };
export const ITS_MANAGERS = { allowed: ['Manager inside', 'superuser'], hidden: ['Manager outside'] };
export const ITS_ZONE_MANAGERS = { allowed: [...inside(...ZONING), 'superuser'], hidden: outside(...ZONING) };
export const ITS_MANAGERS_OF_A_MEMBER = { ...ITS_MANAGERS, hidden: OUTSIDERS };
export const LOOKUP = { allowed: ['Manager inside', 'superuser', 'check key'] };
const CHOOSERS = [...SCOUTS.allowed, ...anywhere(...ZONING)];
export const SCOUTS_AND_ZONE_MANAGERS = { allowed: CHOOSERS, hidden: USERS.filter((user) => !CHOOSERS.includes(user)) };
export const ANY_MANAGER = { allowed: ['Manager inside', 'Manager outside', 'superuser'] };

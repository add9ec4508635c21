export const NEW_YORK = '/v1/organizations/New%20York';
export const LONDON = '/v1/organizations/London';

/** Creates New York with the zone Campus, and London with the zone Docklands. Gives their ids. */
export async function foundTwoCities({ admin }) {
  const create = async (path, name) => (await admin.ok.post(path, { name })).id;
  return {
    newYork: await create('/v1/organizations', 'New York'),
    london: await create('/v1/organizations', 'London'),
    campus: await create(`${NEW_YORK}/zones`, 'Campus'),
    docklands: await create(`${LONDON}/zones`, 'Docklands'),
  };
}

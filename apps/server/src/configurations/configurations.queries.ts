import {
  existing,
  findConfiguration,
  findVisibleZone,
  nameOfConfiguration,
  type Reference,
  type Rows,
  type ZoneAddress,
} from '#domain';
import { listed, matches, type Page, pageOf, type Paging } from '../directory/paging.js';
import { actorOf, answeredBy, DirectoryQuery, type Reading } from '../directory/queries.js';
import type { Shape } from '../http/shape.js';
import type * as dto from './configurations.dto.js';

type Configuration = Shape<dto.Configuration>;
type ConfigurationDetails = Shape<dto.ConfigurationDetails>;

export class ListConfigurations extends DirectoryQuery<Paging, Page<Configuration>> {}
export class ListZoneConfigurations extends DirectoryQuery<ZoneAddress & Paging, Page<Configuration>> {}
export class GetConfiguration extends DirectoryQuery<{ configuration: Reference }, ConfigurationDetails> {}

function present({ personalData }: Reading, saved: Rows['configurations']): Configuration {
  return { id: saved.id, name: nameOfConfiguration(saved, personalData), version: saved.version };
}

async function listOwn(reading: Reading, paging: Paging, zoneId?: string): Promise<Page<Configuration>> {
  const { view } = reading;
  const own = await view.read(() => view.where('configurations', 'user', actorOf(reading).user.id));
  const source = listed(own.filter(({ zoneIds }) => zoneId === undefined || zoneIds.includes(zoneId)));
  return pageOf(view, source, paging, (saved) => {
    const item = present(reading, saved);
    return matches(paging, item.name) ? item : undefined;
  });
}

async function listInZone(reading: Reading, query: ZoneAddress & Paging): Promise<Page<Configuration>> {
  const { zone } = await reading.view.read(() => findVisibleZone(reading.view, reading.caller, query));
  return listOwn(reading, query, zone.id);
}

function getConfiguration(reading: Reading, query: { configuration: Reference }): Promise<ConfigurationDetails> {
  const { view, personalData } = reading;
  return view.read(() => {
    const saved = findConfiguration(view, actorOf(reading), query.configuration, personalData);
    const { content } = existing(view, 'configurationContents', saved.id);
    return {
      ...present(reading, saved),
      content: JSON.parse(personalData.open(saved.userId, 'configurationContent', content)) as unknown,
    };
  });
}

export const CONFIGURATION_QUERIES = [
  answeredBy(ListConfigurations, listOwn),
  answeredBy(ListZoneConfigurations, listInZone),
  answeredBy(GetConfiguration, getConfiguration),
];

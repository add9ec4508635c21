import { type Command, Option } from 'commander';
import { type CollectorChanges, type CollectorNetworks, INDEXING_METHODS, type IndexingMethod } from '#client';
import { choicesOption, ifAny, orCleared, wholeNumber, withNetworkLists } from '../input/options.js';

export interface SettingFlags extends CollectorNetworks {
  readonly enabled?: boolean;
  readonly disabled?: boolean;
  readonly rescanMinutes?: number;
  readonly methods?: readonly IndexingMethod[];
  readonly remoteSystem?: string;
}

export function withSettings(command: Command): Command {
  command
    .option('--enabled', 'switch it on, as a new one is')
    .addOption(new Option('--disabled', 'switch it off').conflicts('enabled'))
    .option('--rescan-minutes <minutes>', 'the rescan interval; 60 at first', wholeNumber(1))
    .addOption(choicesOption('--methods <methods>', 'all its indexing methods, with commas', INDEXING_METHODS))
    .option('--remote-system <remote-system>', 'where it runs; "" clears it');
  return withNetworkLists(command, ['target', 'avoid', 'stop']);
}

export function settingsOf(flags: SettingFlags): CollectorChanges {
  const { rescanMinutes, methods, target, avoid, stop } = flags;
  return {
    enabled: flags.disabled ? false : flags.enabled,
    rescanMinutes,
    methods,
    networks: ifAny({ target, avoid, stop }),
    remoteSystem: orCleared(flags.remoteSystem),
  };
}

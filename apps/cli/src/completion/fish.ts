import type { Stop } from './tree.js';

function quoted(text: string): string {
  return `'${text.replace(/['\\]/g, '\\$&')}'`;
}

function completionsAt({ path, words, flags, valued }: Stop): string[] {
  const complete = `complete -c zonewarden -n ${quoted(`__zonewarden_at "${path}"`)}`;
  const valueOf = (word: string): string => {
    const choices = valued.find(({ flag }) => flag === word)?.choices;
    if (!choices) return '';
    return choices.length > 0 ? ` -x -a ${quoted(choices.join(' '))}` : ' -r';
  };
  return [
    ...words.map(({ word, summary }) => `${complete} -f -a ${quoted(word)} -d ${quoted(summary)}`),
    ...flags.map(({ word, summary }) => `${complete} -l ${word.slice(2)}${valueOf(word)} -d ${quoted(summary)}`),
  ];
}

export function fishScript(stops: readonly Stop[]): string {
  const valued = stops.flatMap(({ path, valued }) => valued.map(({ flag }) => quoted(`${path}/${flag}`)));
  const steps = stops
    .filter(({ spellings }) => spellings.length > 0)
    .map(({ path, spellings }) => `      case ${spellings.map(quoted).join(' ')}; set at ${quoted(path)}`);
  return `function __zonewarden_at
  set -l at ''
  set -l is_value ''
  for word in (commandline -opc)[2..-1]
    if test -n "$is_value"; set is_value ''; continue; end
    switch "$at/$word"
${steps.join('\n')}
      case ${valued.join(' ')}; set is_value yes
    end
  end
  test "$at" = "$argv[1]"
end
${stops.flatMap(completionsAt).join('\n')}
`;
}

import type { Offer, Stop } from './tree.js';

function quoted(text: string): string {
  return `'${text.replaceAll("'", `'\\''`)}'`;
}

/** What bash and zsh share: from the words in `typed` and `current`, it sets `offers`. */
function walk(stops: readonly Stop[], spell: (offer: Offer) => string): string {
  const offer = (pattern: string, words: readonly string[]): string =>
    `    ${quoted(pattern)}) offers=(${words.map(quoted).join(' ')}) ;;`;
  const valued = stops.flatMap(({ path, valued }) => valued.map(({ flag }) => quoted(`${path}/${flag}`)));
  const steps = stops
    .filter(({ spellings }) => spellings.length > 0)
    .map(({ path, spellings }) => `      ${spellings.map(quoted).join('|')}) at=${quoted(path)} ;;`);
  const offers = stops.flatMap(({ path, words, flags, valued }) => [
    ...(words.length > 0 ? [offer(`${path} `, words.map(spell))] : []),
    offer(`${path} -`, flags.map(spell)),
    ...valued.filter(({ choices }) => choices.length > 0).map(({ flag, choices }) => offer(`${path} ${flag}`, choices)),
  ]);
  return `  local at='' wanted='' word
  local -a offers
  for word in "\${typed[@]}"; do
    [[ $word == '=' ]] && continue
    if [[ -n $wanted ]]; then wanted=''; continue; fi
    case "$at/$word" in
${steps.join('\n')}
      ${valued.join('|')}) wanted=$word ;;
    esac
  done
  [[ -z $wanted && $current == -* ]] && wanted=-
  case "$at $wanted" in
${offers.join('\n')}
  esac`;
}

export function bashScript(stops: readonly Stop[]): string {
  return `_zonewarden() {
  local current=\${COMP_WORDS[COMP_CWORD]}
  local -a typed=("\${COMP_WORDS[@]:1:COMP_CWORD-1}")
${walk(stops, ({ word }) => word)}
  COMPREPLY=()
  for word in "\${offers[@]}"; do
    if [[ $word == "$current"* ]]; then COMPREPLY+=("$word"); fi
  done
}
complete -o default -F _zonewarden zonewarden
`;
}

export function zshScript(stops: readonly Stop[]): string {
  return `#compdef zonewarden
_zonewarden() {
  local current=\${words[CURRENT]}
  local -a typed=("\${(@)words[2,CURRENT-1]}")
${walk(stops, ({ word, summary }) => `${word}:${summary}`)}
  if (( \${#offers} )); then _describe zonewarden offers; else _files; fi
}
if [[ \${funcstack[1]} == _zonewarden ]]; then _zonewarden "$@"; else compdef _zonewarden zonewarden; fi
`;
}

# shellcheck shell=bash
_tilewright() {
    mapfile -t COMPREPLY < <("$1" --complete "${COMP_WORDS[@]:1:COMP_CWORD}" 2>/dev/null)
    if [[ ${COMPREPLY[0]:-} == *= ]]; then
        compopt -o nospace 2>/dev/null
    fi
    # A file will do wherever a game or an experiment does.
    if [[ $3 == --game || ${COMP_WORDS[1]} == experiment && $COMP_CWORD -gt 2 && $3 != -* ]]; then
        compopt -o filenames 2>/dev/null
        mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen -d -- "$2"; compgen -f -X '!*.y?(a)ml' -- "$2")
    fi
}
complete -o default -F _tilewright tilewright

#compdef tilewright
local -a found=(${(f)"$($words[1] --complete "${(@)words[2,CURRENT]}" 2>/dev/null)"})
compadd -S '' -- ${(M)found:#*=}
compadd -- ${found:#*=}
if ((${#found} == 0)); then
    _files
elif [[ $words[CURRENT-1] == (--game|run|status|report) ]]; then
    _files -g '*.(yaml|yml)'
fi

complete --command tilewright --arguments '(tilewright --complete (commandline -opc)[2..] (commandline -ct) 2>/dev/null)'

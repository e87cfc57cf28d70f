#include "app/cli/selfdescription.h"

#include "core/io/installation.h"
#include "core/text.h"

#include <fmt/format.h>

#include <algorithm>

namespace tilewright::cli {
namespace {

constexpr const char* opening = R"(.SH NAME
tilewright, tilewright\-studio \- make tile levels that a solver has proven playable
.SH SYNOPSIS
.B tilewright
.I command
.RI [ flags ]
.br
.B tilewright\-studio
.RI [ file ]
.SH DESCRIPTION
.B tilewright\-studio
is the editor. It opens a project, a game's YAML or PuzzleScript file, levels to import, or the results of an experiment.
.PP
.B tilewright
does the same work without a display. Results go to standard output, and progress and messages to standard error.
.SH COMMANDS
)";

constexpr const char* closing = R"(.SH EXIT STATUS
.TP
0
Done.
.TP
1
A level is not proven playable, fewer were found than asked for, or a job of an experiment is not done.
.TP
2
Bad usage or input.
.TP
3
Out of memory, or an internal error.
.TP
130
Interrupted. What was finished is kept.
.SH ENVIRONMENT
.TP
.B TILEWRIGHT_DATA
The folder of art, presets, samples and models.
.TP
.B TILEWRIGHT_ISA
baseline, avx2 or avx512, in place of the best that the processor has.
.SH FILES
.TP
.I $XDG_CONFIG_HOME/tilewright
Settings, tile mappings and the checkers that may run.
.TP
.I $XDG_DATA_HOME/tilewright
Models that the studio trained, and unsaved work.
.TP
.I $XDG_CACHE_HOME/tilewright
What was learnt from examples. It is safe to delete.
.SH EXAMPLES
.nf
tilewright generate \-\-game sokoban \-\-count 10 \-o pack.xsb
tilewright check \-\-game sokoban pack.xsb
tilewright experiment run trp\-quick
.fi
.SH SEE ALSO
The manual is in share/doc/tilewright of the installation.
)";

std::string roff(std::string_view text)
{
    // The mark in front keeps a line that starts with a dot from being a request.
    std::string escaped = "\\&";
    for (const char letter : text)
        escaped += letter == '\\'  ? "\\e"
                   : letter == '-' ? "\\-"
                   : letter == '`' ? "\\(aq"
                                   : std::string(1, letter);
    return escaped;
}

/// A long list may break after any bar.
std::string choicesOf(const FlagInfo& flag)
{
    std::vector<std::string> choices;
    std::ranges::transform(flag.choices, std::back_inserter(choices), roff);
    return join(choices, "|\\:");
}

std::string section(const CommandInfo& command, const std::string& path)
{
    std::string text = fmt::format(".SS {}\n{}.\n", path, roff(command.summary));
    for (const FlagInfo& flag : command.flags) {
        text += fmt::format(".TP\n\\fB{}\\fR{}\\fI{}\\fR{}\n{}.\n", roff(join(flag.names)),
                            flag.names.empty() ? "" : " ",
                            flag.choices.empty() ? roff(flag.value) : choicesOf(flag),
                            flag.required ? " (required)" : "", roff(flag.help));
    }
    for (const CommandInfo& inner : command.commands)
        text += section(inner, fmt::format("{} {}", path, inner.name));
    return text;
}

} // namespace

std::string manualPage(const CommandInfo& program)
{
    std::string text =
        fmt::format(".TH TILEWRIGHT 1 \"\" \"Tilewright {}\"\n.nh\n.ad l\n{}", version(), opening);
    for (const CommandInfo& command : program.commands)
        text += section(command, command.name);
    return text + closing;
}

} // namespace tilewright::cli

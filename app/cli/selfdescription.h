#pragma once

#include <string>
#include <vector>

namespace tilewright::cli {

/// A flag or, if it has no names, a positional argument.
struct FlagInfo
{
    /// With their dashes.
    std::vector<std::string> names;
    /// What stands for its value. Empty if it takes none.
    std::string value;
    std::string help;
    /// All that it takes, if that is a fixed list.
    std::vector<std::string> choices;
    bool required = false;
};

/// A command as it was declared. The manual page and the shell's completion are made from this, so that they
/// cannot fall behind.
struct CommandInfo
{
    std::string name;
    std::string summary;
    std::vector<FlagInfo> flags;
    std::vector<CommandInfo> commands;
};

/// In roff.
std::string manualPage(const CommandInfo& program);

/// What the last of the words after the program's name can become. With none, the shell offers files.
std::vector<std::string> completions(const CommandInfo& program, const std::vector<std::string>& words);

} // namespace tilewright::cli

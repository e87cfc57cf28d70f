#pragma once

#include "app/cli/selfdescription.h"
#include "core/text.h"

#include <CLI/CLI.hpp>

namespace tilewright::cli {

// Inline, so that only one file pays for compiling CLI11.

inline FlagInfo introspect(const CLI::Option& option)
{
    FlagInfo flag{.help = option.get_description(), .required = option.get_required()};
    for (const std::string& name : option.get_lnames())
        flag.names.push_back("--" + name);
    for (const std::string& name : option.get_snames())
        flag.names.push_back("-" + name);
    if (option.get_expected_min() > 0 || flag.names.empty())
        flag.value = flag.names.empty() ? option.get_name() : "VALUE";
    // CLI11 tells a fixed list only within the type's name: "TEXT:{raw,both}".
    const std::string type = option.get_type_name();
    if (const size_t brace = type.find('{'); brace != std::string::npos) {
        for (const std::string_view choice :
             split(std::string_view(type).substr(brace + 1, type.find('}') - brace - 1), ','))
            flag.choices.emplace_back(choice);
    }
    return flag;
}

inline CommandInfo introspect(const CLI::App& app)
{
    CommandInfo command{app.get_name(), app.get_description()};
    for (const CLI::Option* option : app.get_options()) {
        if (option != app.get_help_ptr())
            command.flags.push_back(introspect(*option));
    }
    for (const CLI::App* inner : app.get_subcommands({}))
        command.commands.push_back(introspect(*inner));
    return command;
}

} // namespace tilewright::cli

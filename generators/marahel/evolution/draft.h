#pragma once

#include "core/geometry.h"

#include <vector>

namespace tilewright::marahel {

/// An evolved script in parts, from which its text is written.
struct Draft
{
    struct Rule
    {
        std::vector<std::string> conditions;
        std::string executer;

        std::string text() const;
        friend bool operator==(const Rule&, const Rule&) = default;
    };

    struct Explorer
    {
        std::string type;
        std::vector<std::pair<std::string, std::string>> parameters;
        std::vector<Rule> rules;
    };

    Size size;
    bool asIn2020 = false;
    std::vector<std::string> entities;
    /// The first fills the map.
    std::vector<Explorer> explorers;

    /// It declares those of the evolution's neighbourhoods that it uses.
    std::string text() const;

    /// Each draft that lacks one explorer, rule, condition or optional parameter of this one, the larger cuts
    /// first.
    std::vector<Draft> simplifications() const;
};

} // namespace tilewright::marahel

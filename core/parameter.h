#pragma once

#include "core/range.h"

#include <map>
#include <optional>
#include <string>
#include <vector>

namespace tilewright {

/// Values for the parameters that a method declares, by name.
using Parameters = std::map<std::string, double, std::less<>>;

/// A number that tunes a method, set with --param or in the studio.
struct ParameterInfo
{
    std::string name;
    std::string title;
    std::string description;
    double defaultValue = 0;
    Range range;
    bool whole = false;
    /// Set for a parameter that takes a span, from which each level draws a value: the default's high end.
    std::optional<double> defaultHigh;
    /// Set for a parameter that is chosen by name. Its value is the index.
    std::vector<std::string> choices;
    /// What the studio starts with, and a request that names no method, where a designer is better served by
    /// another value than the paper's.
    std::optional<double> designValue;
    /// Whether a choice's letters may be given in any order.
    bool anyLetterOrder = false;

    /// One that is "off" or "on".
    static ParameterInfo toggle(std::string name, std::string title, std::string description, bool on);
    bool isToggle() const;

    /// The value, or the low end of the span.
    double valueIn(const Parameters& parameters) const;
    /// Empty if the parameter was not given.
    std::optional<Range> spanIn(const Parameters& parameters) const;
    void setIn(Parameters& parameters, Range span) const;

    /// Reads a number, "LOW..HIGH" or a choice, whichever this parameter takes. Nothing if it is not valid.
    std::optional<Range> parse(std::string_view text) const;
    /// "a whole number from 1 to 9, or LOW..HIGH"
    std::string expectation() const;
    std::string defaultText() const;
};

} // namespace tilewright

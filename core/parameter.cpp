#include "core/parameter.h"

#include "core/text.h"

#include <fmt/format.h>

namespace tilewright {
namespace {

/// A span's low end is stored under the parameter's name, and its high end under this one.
std::string highKey(const std::string& name)
{
    return name + ".high";
}

} // namespace

ParameterInfo ParameterInfo::toggle(std::string name, std::string title, std::string description, bool on)
{
    return {std::move(name), std::move(title), std::move(description), on ? 1.0 : 0.0, {0, 1}, true, {},
            {"off", "on"}};
}

bool ParameterInfo::isToggle() const
{
    return choices == std::vector<std::string>{"off", "on"};
}

double ParameterInfo::valueIn(const Parameters& parameters) const
{
    const auto found = parameters.find(name);
    return found == parameters.end() ? defaultValue : found->second;
}

std::optional<Range> ParameterInfo::spanIn(const Parameters& parameters) const
{
    if (!parameters.contains(name))
        return std::nullopt;
    const double low = valueIn(parameters);
    const auto high = parameters.find(highKey(name));
    return Range{low, high == parameters.end() ? low : std::max(low, high->second)};
}

void ParameterInfo::setIn(Parameters& parameters, Range span) const
{
    parameters[name] = span.low;
    parameters.erase(highKey(name));
    if (span.high > span.low)
        parameters[highKey(name)] = span.high;
}

std::optional<Range> ParameterInfo::parse(std::string_view text) const
{
    for (size_t i = 0; i < choices.size(); ++i) {
        if (anyLetterOrder ? std::ranges::is_permutation(lowerCase(choices[i]), lowerCase(text))
                           : lowerCase(choices[i]) == lowerCase(text))
            return Range{static_cast<double>(i), static_cast<double>(i)};
    }
    if (!choices.empty() && !isToggle())
        return std::nullopt;
    const size_t dots = defaultHigh ? text.find("..") : std::string_view::npos;
    const auto low = parseNumber<double>(trimmed(text.substr(0, dots)));
    const auto high =
        dots == std::string_view::npos ? low : parseNumber<double>(trimmed(text.substr(dots + 2)));
    const auto valid = [this](std::optional<double> value) {
        return value && range.contains(*value) && (!whole || *value == std::round(*value));
    };
    if (!valid(low) || !valid(high) || *low > *high)
        return std::nullopt;
    return Range{*low, *high};
}

std::string ParameterInfo::expectation() const
{
    if (!choices.empty())
        return "one of " + join(choices);
    return fmt::format("a {}number from {} to {}{}", whole ? "whole " : "", formatNumber(range.low),
                       formatNumber(range.high), defaultHigh ? ", or LOW..HIGH" : "");
}

std::string ParameterInfo::defaultText() const
{
    if (!choices.empty())
        return choices[static_cast<size_t>(defaultValue)];
    return formatNumber(defaultValue) + (defaultHigh > defaultValue ? ".." + formatNumber(*defaultHigh) : "");
}

} // namespace tilewright

#pragma once

#include <charconv>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace tilewright {

std::string_view trimmed(std::string_view text);
std::string lowerCase(std::string_view text);
std::vector<std::string_view> split(std::string_view text, char separator);
std::string join(const std::vector<std::string>& parts, std::string_view separator = ", ");

/// The text with line breaks and other control characters turned into spaces.
std::string singleLine(std::string_view text);

/// The text with a capital at its start, if that is an ASCII letter.
std::string capitalised(std::string_view text);

/// "1 crate", "3 crates".
std::string counted(long long count, std::string_view singular, std::string_view plural = {});

/// A whole number without a fraction, anything else with up to six significant digits.
std::string formatNumber(double value);

/// "45 s", "12 min", "2 h 5 min".
std::string formatDuration(double seconds);

/// `unknown metric "lenght"; did you mean "length"? Known: ...`
std::string unknownName(std::string_view kind, std::string_view name, const std::vector<std::string>& known);

/// The number that the whole text spells, if it does.
template <typename Number>
std::optional<Number> parseNumber(std::string_view text)
{
    Number value{};
    const char* const first = std::to_address(text.begin());
    const char* const last = first + text.size();
    const auto [end, error] = std::from_chars(first, last, value);
    if (error != std::errc() || end != last)
        return std::nullopt;
    return value;
}

} // namespace tilewright

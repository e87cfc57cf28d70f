#include "core/text.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace tilewright {
namespace {

size_t editDistance(std::string_view from, std::string_view to)
{
    std::vector<size_t> row(to.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const char letter : from) {
        size_t diagonal = row[0]++;
        for (size_t i = 1; i < row.size(); ++i) {
            const size_t replaced = diagonal + (letter == to[i - 1] ? 0 : 1);
            diagonal = row[i];
            row[i] = std::min({replaced, row[i] + 1, row[i - 1] + 1});
        }
    }
    return row.back();
}

} // namespace

std::string_view trimmed(std::string_view text)
{
    constexpr std::string_view blanks = " \t\r\n";
    const size_t first = text.find_first_not_of(blanks);
    if (first == std::string_view::npos)
        return {};
    return text.substr(first, text.find_last_not_of(blanks) - first + 1);
}

std::string lowerCase(std::string_view text)
{
    std::string result(text);
    for (char& letter : result) {
        if (letter >= 'A' && letter <= 'Z')
            letter = static_cast<char>(letter - 'A' + 'a');
    }
    return result;
}

std::vector<std::string_view> split(std::string_view text, char separator)
{
    std::vector<std::string_view> parts;
    for (size_t end = text.find(separator); end != std::string_view::npos; end = text.find(separator)) {
        parts.push_back(text.substr(0, end));
        text.remove_prefix(end + 1);
    }
    parts.push_back(text);
    return parts;
}

std::string join(const std::vector<std::string>& parts, std::string_view separator)
{
    std::string result;
    for (const std::string& part : parts) {
        if (&part != parts.data())
            result += separator;
        result += part;
    }
    return result;
}

std::string singleLine(std::string_view text)
{
    std::string result(text);
    std::ranges::replace_if(result, [](unsigned char letter) { return letter < ' ' || letter == 0x7f; }, ' ');
    return result;
}

std::string capitalised(std::string_view text)
{
    std::string result(text);
    if (!result.empty() && result[0] >= 'a' && result[0] <= 'z')
        result[0] = static_cast<char>(result[0] - 'a' + 'A');
    return result;
}

std::string counted(long long count, std::string_view singular, std::string_view plural)
{
    if (count == 1)
        return fmt::format("1 {}", singular);
    return plural.empty() ? fmt::format("{} {}s", count, singular) : fmt::format("{} {}", count, plural);
}

std::string formatNumber(double value)
{
    if (value == std::round(value) && std::abs(value) < 1e15)
        return fmt::format("{}", static_cast<long long>(value));
    return fmt::format("{:.6g}", value);
}

std::string formatDuration(double seconds)
{
    const long long minutes = std::llround(seconds / 60);
    if (seconds < 90)
        return fmt::format("{:.0f} s", seconds);
    return minutes < 60 ? fmt::format("{} min", minutes)
                        : fmt::format("{} h {} min", minutes / 60, minutes % 60);
}

std::string unknownName(std::string_view kind, std::string_view name, const std::vector<std::string>& known)
{
    // Comparing takes quadratic time, and no real name is longer.
    constexpr size_t longestCompared = 256;
    const std::string unknown = fmt::format("unknown {} \"{}\"", kind, singleLine(name));
    if (known.empty())
        return unknown + "; there are none";
    const auto distance = [lower = lowerCase(name.substr(0, longestCompared))](std::string_view other) {
        return editDistance(lower, other.substr(0, longestCompared));
    };
    const std::string& nearest = *std::ranges::min_element(known, {}, distance);
    if (distance(nearest) <= std::max<size_t>(2, nearest.size() / 3))
        return fmt::format("{}; did you mean \"{}\"?", unknown, nearest);
    return fmt::format("{}; choose from {}", unknown, join(known));
}

} // namespace tilewright

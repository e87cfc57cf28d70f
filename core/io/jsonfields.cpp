#include "core/io/jsonfields.h"

#include "core/text.h"

#include <algorithm>
#include <cmath>

namespace tilewright {

using Kind = JsonValue::Kind;

LineIndex::LineIndex(std::string_view text)
{
    for (size_t end = text.find('\n'); end != std::string_view::npos; end = text.find('\n', end + 1))
        m_starts.push_back(end + 1);
}

std::pair<int, int> LineIndex::positionOf(size_t offset) const
{
    const auto line = std::ranges::upper_bound(m_starts, offset) - m_starts.begin();
    return {static_cast<int>(line), static_cast<int>(offset - m_starts[line - 1]) + 1};
}

size_t LineIndex::startOf(std::int64_t line) const
{
    return m_starts[std::clamp<std::int64_t>(line, 1, std::ssize(m_starts)) - 1];
}

JsonFields::JsonFields(std::string_view text, std::string fileName)
    : m_text(text)
    , m_fileName(std::move(fileName))
    , m_lines(text)
{}

std::string JsonFields::placeOf(const JsonValue& value) const
{
    return place(m_fileName, lineOf(value), columnOf(value));
}

std::int64_t JsonFields::whole(const JsonValue& object, std::string_view key, std::int64_t low,
                               std::int64_t high, std::optional<std::int64_t> otherwise) const
{
    if (otherwise && object.find(key) == nullptr)
        return *otherwise;
    const JsonValue& value = member(object, key);
    const auto read = parseNumber<std::int64_t>(trimmed(value.text));
    if (!read || *read < low || *read > high)
        fail(value, fmt::format("{}: expected a whole number from {} to {}, not \"{}\"", key, low, high,
                                value.text.substr(0, 40)));
    return *read;
}

int JsonFields::integer(const JsonValue& object, std::string_view key, int low, int high,
                        std::optional<int> otherwise) const
{
    return static_cast<int>(whole(object, key, low, high, otherwise));
}

double JsonFields::number(const JsonValue& object, std::string_view key) const
{
    constexpr double limit = 1e9;
    const JsonValue* value = object.find(key);
    const auto read = value == nullptr ? 0.0 : parseNumber<double>(trimmed(value->text));
    if (!read || std::isnan(*read) || std::abs(*read) > limit)
        fail(*value, fmt::format("{}: expected a number within {} of zero", key, formatNumber(limit)));
    return *read;
}

bool JsonFields::flag(const JsonValue& object, std::string_view key, bool otherwise) const
{
    const JsonValue* value = object.find(key);
    if (value == nullptr)
        return otherwise;
    const bool isSet = value->text == "true" || value->text == "1";
    if (!isSet && value->text != "false" && value->text != "0")
        fail(*value, fmt::format("{}: expected true or false", key));
    return isSet;
}

std::string JsonFields::text(const JsonValue& object, std::string_view key) const
{
    const JsonValue* value = object.find(key);
    if (value != nullptr && value->kind >= Kind::Array)
        fail(*value, fmt::format("{}: expected a single value", key));
    return value == nullptr ? "" : value->text;
}

std::span<const JsonValue> JsonFields::objects(const JsonValue& object, std::string_view key) const
{
    const JsonValue* list = object.find(key);
    if (list == nullptr)
        return {};
    if (list->kind != Kind::Array || !list->numbers.empty() ||
        std::ranges::count(list->items, Kind::Object, &JsonValue::kind) != std::ssize(list->items))
        fail(*list, fmt::format("{}: expected a list of objects", key));
    return list->items;
}

std::span<const std::int64_t> JsonFields::numbers(const JsonValue& object, std::string_view key) const
{
    const JsonValue& list = member(object, key);
    if (list.kind != Kind::Array || !list.items.empty())
        fail(list.items.empty() ? list : list.items.front(),
             fmt::format("{}: expected a list of whole numbers", key));
    return list.numbers;
}

const JsonValue& JsonFields::member(const JsonValue& object, std::string_view key) const
{
    const JsonValue* value = object.find(key);
    if (value == nullptr)
        fail(object, fmt::format("\"{}\" is missing", key));
    return *value;
}

void JsonFields::fail(const JsonValue& value, const std::string& cause) const
{
    throw TextError(m_fileName, m_text, value.offset, value.length, singleLine(cause));
}

} // namespace tilewright

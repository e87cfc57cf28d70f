#include "core/io/textedits.h"

#include "core/text.h"

#include <nlohmann/json.hpp>

#include <algorithm>
#include <cmath>

namespace tilewright {

void TextEdits::replaceNumbers(TextSpan span, std::span<const std::uint32_t> numbers)
{
    constexpr std::string_view digits = "0123456789";
    const std::string_view text = m_text.substr(0, span.end());
    size_t start = text.find_first_of(digits, span.offset);
    for (size_t i = 0; i < numbers.size() && start != std::string_view::npos; ++i) {
        const TextSpan word{start, std::min(text.size(), text.find_first_not_of(digits, start)) - start};
        if (parseNumber<std::uint32_t>(word.in(text)) != numbers[i])
            replace(word, std::to_string(numbers[i]));
        start = text.find_first_of(digits, word.end());
    }
}

std::string TextEdits::result() const
{
    auto ordered = m_edits;
    std::ranges::stable_sort(
        ordered, {}, [](const auto& edit) { return std::pair(edit.first.offset, edit.first.length); });
    std::string text;
    size_t reached = m_part.offset;
    for (const auto& [span, replacement] : ordered) {
        if (span.offset < reached || span.end() > m_part.end())
            throw InputError("two changes fall on the same part of the file, at byte {}", span.offset);
        text.append(m_text, reached, span.offset - reached).append(replacement);
        reached = span.end();
    }
    return text.append(m_text, reached, m_part.end() - reached);
}

std::string_view spaceBefore(std::string_view text, size_t offset)
{
    const std::string_view before = text.substr(0, offset);
    return before.substr(before.find_last_not_of(" \t\n") + 1);
}

std::string spellNumber(double number)
{
    constexpr double precision = 1e6;
    return fmt::format("{}", std::round(number * precision) / precision + 0.0);
}

std::string spellJsonText(std::string_view text)
{
    return nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

void setJsonMember(TextEdits& edits, const JsonValue& object, std::string_view key, const std::string& value)
{
    const auto found = std::ranges::find(object.items.rbegin(), object.items.rend(), key, &JsonValue::key);
    if (found != object.items.rend()) {
        edits.replace(spanOf(*found), value);
        return;
    }
    const size_t inside = object.offset + 1;
    const std::string_view space = spaceBefore(edits.text(), edits.text().find_first_not_of(" \t\n", inside));
    edits.insert(inside,
                 fmt::format("{}{}:{}{}", space, spellJsonText(key), value, object.items.empty() ? "" : ","));
}

void setJsonList(TextEdits& edits, const JsonValue& list, const std::vector<std::string>& items)
{
    const std::string_view text = edits.text();
    const std::vector<JsonValue>& old = list.items;
    const std::string_view first = old.empty() ? "" : spaceBefore(text, old.front().offset);
    const std::string_view between = old.size() < 2 ? first : spaceBefore(text, old[1].offset);
    const std::string_view last = old.empty() ? "" : spaceBefore(text, spanOf(list).end() - 1);
    edits.replace(spanOf(list), items.empty() ? "[]"
                                              : fmt::format("[{}{}{}]", first,
                                                            join(items, fmt::format(",{}", between)), last));
}

void rewriteJsonList(TextEdits& edits, const JsonValue& object, std::string_view key,
                     const std::map<const JsonValue*, std::vector<std::string>>& replaced,
                     const std::vector<std::string>& added)
{
    const JsonValue* list = object.find(key);
    if (replaced.empty() && added.empty())
        return;
    if (list == nullptr) {
        setJsonMember(edits, object, key, "[" + join(added) + "]");
        return;
    }
    std::vector<std::string> items;
    for (const JsonValue& item : list->items) {
        if (const auto texts = replaced.find(&item); texts != replaced.end())
            items.insert(items.end(), texts->second.begin(), texts->second.end());
        else
            items.emplace_back(spanOf(item).in(edits.text()));
    }
    items.insert(items.end(), added.begin(), added.end());
    setJsonList(edits, *list, items);
}

} // namespace tilewright

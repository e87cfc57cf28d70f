#pragma once

#include "core/io/jsontree.h"
#include "core/io/xmlreader.h"

#include <map>
#include <span>

// Changes to parts of a file's text, which leave every other byte as it is.
namespace tilewright {

inline TextSpan spanOf(const JsonValue& value)
{
    return {value.offset, value.length};
}

class TextEdits
{
public:
    /// The text must outlive this. Spans always count from its start.
    explicit TextEdits(std::string_view text) : TextEdits(text, {0, text.size()}) {}
    TextEdits(std::string_view text, TextSpan part) : m_text(text), m_part(part) {}

    std::string_view text() const { return m_text; }
    bool empty() const { return m_edits.empty(); }

    /// Spans may not overlap. Insertions at one place keep their order.
    void replace(TextSpan span, std::string text) { m_edits.emplace_back(span, std::move(text)); }
    void insert(size_t offset, std::string text) { replace({offset, 0}, std::move(text)); }
    /// Sets those of the whole numbers in a span that differ from these.
    void replaceNumbers(TextSpan span, std::span<const std::uint32_t> numbers);

    /// The part, with the edits.
    std::string result() const;

private:
    std::string_view m_text;
    TextSpan m_part;
    std::vector<std::pair<TextSpan, std::string>> m_edits;
};

/// The blanks and line breaks that stand just before an offset.
std::string_view spaceBefore(std::string_view text, size_t offset);

/// As JSON and XML attributes spell it, without the noise of rounding.
std::string spellNumber(double number);
std::string spellJsonText(std::string_view text);

/// Sets a member of a JSON object to a value as it is spelt, and adds the member if it is not there.
void setJsonMember(TextEdits& edits, const JsonValue& object, std::string_view key, const std::string& value);
/// Replaces a JSON list of objects by one of these items, which is laid out as it was.
void setJsonList(TextEdits& edits, const JsonValue& list, const std::vector<std::string>& items);
/// Puts texts in the place of some items of such a list, and adds others at its end. It need not be there
/// yet.
void rewriteJsonList(TextEdits& edits, const JsonValue& object, std::string_view key,
                     const std::map<const JsonValue*, std::vector<std::string>>& replaced,
                     const std::vector<std::string>& added);

} // namespace tilewright

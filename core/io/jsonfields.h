#pragma once

#include "core/io/jsontree.h"

#include <optional>
#include <span>

namespace tilewright {

/// Finds the lines of many offsets in one text quickly.
class LineIndex
{
public:
    explicit LineIndex(std::string_view text);

    /// The line and the column in bytes, counted from 1.
    std::pair<int, int> positionOf(size_t offset) const;
    size_t startOf(std::int64_t line) const;

private:
    std::vector<size_t> m_starts{0};
};

/// Checked reading of the members of a JSON file's objects. Every failure is a TextError. Numbers and flags
/// may be strings, as they are in a tree that was made from XML.
class JsonFields
{
public:
    JsonFields(std::string_view text, std::string fileName);

    const std::string& fileName() const { return m_fileName; }
    int lineOf(const JsonValue& value) const { return m_lines.positionOf(value.offset).first; }
    int columnOf(const JsonValue& value) const { return m_lines.positionOf(value.offset).second; }
    std::string placeOf(const JsonValue& value) const;

    /// Without `otherwise`, the member must be there.
    std::int64_t whole(const JsonValue& object, std::string_view key, std::int64_t low, std::int64_t high,
                       std::optional<std::int64_t> otherwise = {}) const;
    int integer(const JsonValue& object, std::string_view key, int low, int high,
                std::optional<int> otherwise = {}) const;
    /// Zero if it is not there. It is within a thousand million of zero.
    double number(const JsonValue& object, std::string_view key) const;
    bool flag(const JsonValue& object, std::string_view key, bool otherwise) const;
    /// Empty if it is not there.
    std::string text(const JsonValue& object, std::string_view key) const;
    /// A list of objects. Empty if it is not there.
    std::span<const JsonValue> objects(const JsonValue& object, std::string_view key) const;
    /// A list of whole numbers, which must have been packed.
    std::span<const std::int64_t> numbers(const JsonValue& object, std::string_view key) const;
    const JsonValue& member(const JsonValue& object, std::string_view key) const;

    [[noreturn]] void fail(const JsonValue& value, const std::string& cause) const;

private:
    std::string_view m_text;
    std::string m_fileName;
    LineIndex m_lines;
};

} // namespace tilewright

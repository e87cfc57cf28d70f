#pragma once

#include "core/error.h"

#include <cstdint>
#include <vector>

namespace tilewright {

/// An error at a place in a text, which an editor can mark.
class TextError : public InputError
{
public:
    /// `offset` and `length` count bytes. The message gets the file's name, the line and the column in front.
    TextError(std::string_view fileName, std::string_view text, size_t offset, size_t length,
              const std::string& cause);

    size_t offset() const { return m_offset; }
    size_t length() const { return m_length; }
    /// The message without its place.
    std::string_view cause() const { return std::string_view(what()).substr(m_causeAt); }

private:
    size_t m_offset;
    size_t m_length;
    size_t m_causeAt;
};

/// A JSON value that knows where it stands in its text.
struct JsonValue
{
    enum class Kind { Null, Boolean, Number, String, Array, Object };

    Kind kind = Kind::Null;
    /// A string's contents, or the spelling of another plain value.
    std::string text;
    std::vector<JsonValue> items;
    /// For a member of an object.
    std::string key;
    size_t offset = 0;
    size_t length = 1;
    /// With Lists::Packed, the whole numbers that a list starts with. Only what follows them is in `items`.
    std::vector<std::int64_t> numbers;

    /// Packing takes a twentieth of the memory for a grid of numbers, but forgets where each stands.
    enum class Lists { Plain, Packed };

    static constexpr size_t deepestNesting = 64;
    static constexpr size_t mostValues = 12'000'000;
    /// Of one list or object, and of all packed lists.
    static constexpr size_t mostItems = 4'000'000;
    static constexpr size_t mostPackedNumbers = 64'000'000;

    /// Comments as in C++ are allowed. Throws TextError.
    static JsonValue parse(std::string_view text, std::string_view fileName, Lists lists = Lists::Plain);
    /// The same for a value that is only a part of the text.
    static JsonValue parsePart(std::string_view text, size_t start, size_t length, std::string_view fileName);

    /// The last member of that name, unless it is null.
    const JsonValue* find(std::string_view name) const;
};

} // namespace tilewright

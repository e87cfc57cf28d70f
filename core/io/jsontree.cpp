#include "core/io/jsontree.h"

#include <nlohmann/json.hpp>

#include <istream>
#include <utility>

namespace tilewright {
namespace {

using PlainJson = nlohmann::json;
using Kind = JsonValue::Kind;

std::string placeIn(std::string_view fileName, std::string_view text, size_t offset)
{
    const std::string_view before = text.substr(0, offset);
    const std::string_view line = before.substr(before.rfind('\n') + 1);
    const auto startsCharacter = [](char byte) { return (byte & 0xc0) != 0x80; };
    return place(fileName, 1 + static_cast<int>(std::ranges::count(before, '\n')),
                 1 + static_cast<int>(std::ranges::count_if(line, startsCharacter)));
}

/// Lets a stream read a text without a copy of it.
class TextBuffer : public std::streambuf
{
public:
    explicit TextBuffer(std::string_view text)
    {
        // The stream never writes.
        char* const first = const_cast<char*>(std::to_address(text.begin()));
        setg(first, first, first + text.size());
    }

    size_t position() const { return gptr() - eback(); }
};

/// About as many values as the tree of a text has. Counting takes no memory, which building does.
size_t valuesIn(std::string_view text, bool packs)
{
    size_t values = 0;
    char last = ' ';
    bool inMember = false;
    for (size_t at = 0; at < text.size(); ++at) {
        const char letter = text[at];
        for (bool inString = letter == '"'; inString && ++at < text.size();) {
            inString = text[at] != '"';
            at += text[at] == '\\' ? 1 : 0;
        }
        const bool isPacked = packs && !inMember && last >= '0' && last <= '9';
        if (letter == ',' || letter == ']' || letter == '}')
            values += isPacked || last == '[' || last == '{' ? 0 : 1;
        inMember = letter == ':' || (inMember && letter != ',' && letter != '[');
        last = letter > ' ' ? letter : last;
    }
    return values;
}

/// The parser tells no positions, so they are taken from how far it has read.
class TreeBuilder : public PlainJson::json_sax_t
{
public:
    TreeBuilder(std::string_view text, size_t start, size_t length, std::string_view fileName,
                JsonValue::Lists lists)
        : m_text(text)
        , m_fileName(fileName)
        , m_packs(lists == JsonValue::Lists::Packed)
        , m_start(start)
        , m_buffer(text.substr(start, length))
    {
        if (length > JsonValue::mostValues &&
            valuesIn(text.substr(start, length), m_packs) > JsonValue::mostValues)
            refuse(start, JsonValue::mostValues, "values");
    }

    JsonValue build()
    {
        m_open = {JsonValue{Kind::Array}};
        std::istream stream(&m_buffer);
        PlainJson::sax_parse(stream, this, PlainJson::input_format_t::json, /*strict=*/true,
                             /*ignore_comments=*/true);
        return std::move(m_open.front().items.front());
    }

    bool null() override { return addWord(Kind::Null, "null"); }
    bool boolean(bool value) override { return addWord(Kind::Boolean, value ? "true" : "false"); }
    bool number_integer(std::int64_t value) override
    {
        JsonValue& parent = m_open.back();
        if (!m_packs || m_open.size() == 1 || parent.kind != Kind::Array || !parent.items.empty())
            return addWord(Kind::Number, std::to_string(value));
        if (++m_packedNumbers > JsonValue::mostPackedNumbers)
            refuse(parent.offset, JsonValue::mostPackedNumbers, "numbers");
        parent.numbers.push_back(value);
        return true;
    }
    bool number_unsigned(std::uint64_t value) override
    {
        return std::in_range<std::int64_t>(value) ? number_integer(static_cast<std::int64_t>(value))
                                                  : addWord(Kind::Number, std::to_string(value));
    }
    bool number_float(double /*value*/, const std::string& spelling) override
    {
        // The parser spells the decimal point as the locale does.
        std::string plain = spelling;
        std::ranges::replace(plain, ',', '.');
        return addWord(Kind::Number, plain);
    }
    bool binary(PlainJson::binary_t& /*value*/) override { return false; }

    bool string(std::string& value) override
    {
        // A quote inside a string always follows a backslash, and the opening one never does.
        size_t start = m_text.rfind('"', position() - 2);
        while (start > 0 && m_text[start - 1] == '\\')
            start = m_text.rfind('"', start - 1);
        return add({Kind::String, value, {}, std::exchange(m_key, {}), start, position() - start});
    }

    bool key(std::string& name) override
    {
        m_key = name;
        return true;
    }

    bool start_object(size_t /*size*/) override { return open(Kind::Object); }
    bool start_array(size_t /*size*/) override { return open(Kind::Array); }
    bool end_object() override { return close(); }
    bool end_array() override { return close(); }

    bool parse_error(size_t read, const std::string& /*token*/, const PlainJson::exception& error) override
    {
        constexpr size_t longestCause = 160;
        std::string cause = error.what();
        const size_t dash = cause.find(" - ");
        cause = cause.substr(dash == std::string::npos ? cause.find("] ") + 2 : dash + 3, longestCause);
        throw TextError(m_fileName, m_text, std::min(m_start + read - 1, m_text.size()), 1,
                        "not valid JSON: " + cause.substr(0, cause.find("; last read")));
    }

private:
    size_t position() const { return m_start + m_buffer.position(); }

    [[noreturn]] void refuse(size_t offset, size_t limit, std::string_view what) const
    {
        throw TextError(m_fileName, m_text, offset, 1,
                        fmt::format("it holds more than the limit of {} {}", limit, what));
    }

    bool addWord(Kind kind, const std::string& spelling)
    {
        // The end of a number shows only in the character after it.
        const size_t reach = spelling.size() + (kind == Kind::Number ? 1 : 0);
        return add({kind,
                    spelling,
                    {},
                    std::exchange(m_key, {}),
                    position() - std::min(position(), reach),
                    spelling.size()});
    }

    bool add(JsonValue value)
    {
        if (++m_values > JsonValue::mostValues)
            refuse(value.offset, JsonValue::mostValues, "values");
        if (m_open.back().items.size() == JsonValue::mostItems)
            refuse(m_open.back().offset, JsonValue::mostItems, "values in one list");
        m_open.back().items.push_back(std::move(value));
        return true;
    }

    bool open(Kind kind)
    {
        if (m_open.size() > JsonValue::deepestNesting)
            throw TextError(m_fileName, m_text, position() - 1, 1,
                            fmt::format("it is nested more than {} deep", JsonValue::deepestNesting));
        m_open.push_back({kind, {}, {}, std::exchange(m_key, {}), position() - 1});
        return true;
    }

    bool close()
    {
        JsonValue closed = std::move(m_open.back());
        m_open.pop_back();
        closed.length = position() - closed.offset;
        closed.items.shrink_to_fit();
        closed.numbers.shrink_to_fit();
        return add(std::move(closed));
    }

    std::string_view m_text;
    std::string_view m_fileName;
    bool m_packs;
    size_t m_start;
    size_t m_values = 0;
    size_t m_packedNumbers = 0;
    TextBuffer m_buffer;
    std::vector<JsonValue> m_open;
    std::string m_key;
};

} // namespace

TextError::TextError(std::string_view fileName, std::string_view text, size_t offset, size_t length,
                     const std::string& cause)
    : InputError("{}: {}", placeIn(fileName, text, offset), cause)
    , m_offset(offset)
    , m_length(length)
    , m_causeAt(placeIn(fileName, text, offset).size() + 2)
{}

JsonValue JsonValue::parse(std::string_view text, std::string_view fileName, Lists lists)
{
    return TreeBuilder(text, 0, text.size(), fileName, lists).build();
}

JsonValue JsonValue::parsePart(std::string_view text, size_t start, size_t length, std::string_view fileName)
{
    return TreeBuilder(text, start, length, fileName, Lists::Plain).build();
}

const JsonValue* JsonValue::find(std::string_view name) const
{
    const auto found = std::ranges::find(items.rbegin(), items.rend(), name, &JsonValue::key);
    return found == items.rend() || found->kind == Kind::Null ? nullptr : &*found;
}

} // namespace tilewright

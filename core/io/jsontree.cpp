#include "core/io/jsontree.h"

#include <nlohmann/json.hpp>

#include <sstream>

namespace tilewright {
namespace {

using Json = nlohmann::json;
using Kind = JsonValue::Kind;

constexpr size_t deepestNesting = 64;

std::string placeIn(std::string_view fileName, std::string_view text, size_t offset)
{
    const std::string_view before = text.substr(0, offset);
    const std::string_view line = before.substr(before.rfind('\n') + 1);
    const auto startsCharacter = [](char byte) { return (byte & 0xc0) != 0x80; };
    return place(fileName, 1 + static_cast<int>(std::ranges::count(before, '\n')),
                 1 + static_cast<int>(std::ranges::count_if(line, startsCharacter)));
}

/// The parser tells no positions, so they are taken from how far it has read.
class TreeBuilder : public Json::json_sax_t
{
public:
    TreeBuilder(std::string_view text, std::string_view fileName)
        : m_text(text)
        , m_fileName(fileName)
        , m_stream(std::string(text))
    {}

    JsonValue build()
    {
        m_open = {JsonValue{Kind::Array}};
        Json::sax_parse(m_stream, this, Json::input_format_t::json, /*strict=*/true,
                        /*ignore_comments=*/true);
        return std::move(m_open.front().items.front());
    }

    bool null() override { return addWord(Kind::Null, "null"); }
    bool boolean(bool value) override { return addWord(Kind::Boolean, value ? "true" : "false"); }
    bool number_integer(std::int64_t value) override { return addWord(Kind::Number, std::to_string(value)); }
    bool number_unsigned(std::uint64_t value) override
    {
        return addWord(Kind::Number, std::to_string(value));
    }
    bool number_float(double /*value*/, const std::string& spelling) override
    {
        // The parser spells the decimal point as the locale does.
        std::string plain = spelling;
        std::ranges::replace(plain, ',', '.');
        return addWord(Kind::Number, plain);
    }
    bool binary(Json::binary_t& /*value*/) override { return false; }

    bool string(std::string& value) override
    {
        // A quote inside a string always follows a backslash, and the opening one never does.
        size_t start = m_text.rfind('"', position() - 2);
        while (start > 0 && m_text[start - 1] == '\\')
            start = m_text.rfind('"', start - 1);
        m_open.back().items.push_back(
            {Kind::String, value, {}, std::exchange(m_key, {}), start, position() - start});
        return true;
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

    bool parse_error(size_t read, const std::string& /*token*/, const Json::exception& error) override
    {
        constexpr size_t longestCause = 160;
        std::string cause = error.what();
        const size_t dash = cause.find(" - ");
        cause = cause.substr(dash == std::string::npos ? cause.find("] ") + 2 : dash + 3, longestCause);
        throw TextError(m_fileName, m_text, std::min(read - 1, m_text.size()), 1,
                        "not valid JSON: " + cause.substr(0, cause.find("; last read")));
    }

private:
    size_t position()
    {
        return static_cast<size_t>(m_stream.rdbuf()->pubseekoff(0, std::ios::cur, std::ios::in));
    }

    bool addWord(Kind kind, const std::string& spelling)
    {
        // The end of a number shows only in the character after it.
        const size_t reach = spelling.size() + (kind == Kind::Number ? 1 : 0);
        m_open.back().items.push_back({kind,
                                       spelling,
                                       {},
                                       std::exchange(m_key, {}),
                                       position() - std::min(position(), reach),
                                       spelling.size()});
        return true;
    }

    bool open(Kind kind)
    {
        if (m_open.size() > deepestNesting)
            throw TextError(m_fileName, m_text, position() - 1, 1,
                            fmt::format("it is nested more than {} deep", deepestNesting));
        m_open.push_back({kind, {}, {}, std::exchange(m_key, {}), position() - 1});
        return true;
    }

    bool close()
    {
        JsonValue closed = std::move(m_open.back());
        m_open.pop_back();
        closed.length = position() - closed.offset;
        m_open.back().items.push_back(std::move(closed));
        return true;
    }

    std::string_view m_text;
    std::string_view m_fileName;
    std::istringstream m_stream;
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

JsonValue JsonValue::parse(std::string_view text, std::string_view fileName)
{
    return TreeBuilder(text, fileName).build();
}

const JsonValue* JsonValue::find(std::string_view name) const
{
    const auto found = std::ranges::find(items.rbegin(), items.rend(), name, &JsonValue::key);
    return found == items.rend() || found->kind == Kind::Null ? nullptr : &*found;
}

} // namespace tilewright

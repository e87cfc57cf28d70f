#include "core/formats/csvscanner.h"

#include "core/error.h"
#include "core/text.h"

#include <algorithm>
#include <array>

namespace tilewright::csv {
namespace {

constexpr std::string_view separators = ",;\t";
constexpr size_t mostFields = 100'000;

} // namespace

Scanner::Scanner(std::string_view text, const std::string& fileName) : m_text(text), m_fileName(fileName)
{
    // Excel takes a first line such as "sep=;" to name the separator.
    if (text.starts_with("sep=") && text.find('\n') == 5) {
        m_separator = text[4];
        m_at = m_lineStart = 6;
        ++m_line;
        return;
    }
    std::array<size_t, separators.size()> counts{};
    bool quoted = false;
    bool inTitle = text.starts_with(titleLabel);
    for (size_t i = 0; i < text.size(); ++i) {
        quoted = quoted != (text[i] == '"');
        inTitle = text[i] == '\n' ? text.substr(i + 1).starts_with(titleLabel) : inTitle;
        if (const size_t which = separators.find(text[i]);
            !quoted && !inTitle && which != std::string_view::npos)
            ++counts[which];
    }
    m_separator = separators[std::ranges::max_element(counts) - counts.begin()];
}

Record Scanner::next()
{
    Record record{field()};
    for (; !atEnd() && m_text[m_at] != '\n'; record.push_back(field())) {
        if (record.size() == mostFields)
            throw InputError("{}: the row has more than {} fields", place(m_fileName, m_line, 1), mostFields);
        ++m_at;
    }
    take();
    return record;
}

char Scanner::take()
{
    const char letter = atEnd() ? '\n' : m_text[m_at];
    ++m_at;
    if (letter == '\n') {
        ++m_line;
        m_lineStart = m_at;
    }
    return letter;
}

Field Scanner::field()
{
    while (!atEnd() && m_text[m_at] == ' ')
        ++m_at;
    Field read{{}, m_line, static_cast<int>(m_at - m_lineStart) + 1};
    // A doubled quote ends one quoted part and starts the next.
    for (bool first = true; !atEnd() && m_text[m_at] == '"'; first = false) {
        read.text += first ? "" : "\"";
        const size_t closing = m_text.find('"', ++m_at);
        if (closing == std::string_view::npos)
            throw InputError("{}: this quote is never closed", place(m_fileName, read.line, read.column));
        while (m_at < closing)
            read.text += take();
        ++m_at;
    }
    while (!atEnd() && m_text[m_at] != m_separator && m_text[m_at] != '\n')
        read.text += take();
    read.text = std::string(trimmed(read.text));
    return read;
}

} // namespace tilewright::csv

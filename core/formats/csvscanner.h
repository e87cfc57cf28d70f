#pragma once

#include <string>
#include <vector>

namespace tilewright::csv {

struct Field
{
    std::string text;
    int line = 0;
    int column = 0;
};

using Record = std::vector<Field>;

/// It also keeps a spreadsheet from taking a title for a formula.
inline constexpr std::string_view titleLabel = "Title: ";

/// Splits the text into records as RFC 4180 has it, with whichever separator the file uses.
class Scanner
{
public:
    /// Both must outlive it.
    Scanner(std::string_view text, const std::string& fileName);

    bool atEnd() const { return m_at >= m_text.size(); }
    /// An empty line has one empty field. Throws InputError.
    Record next();

private:
    char take();
    Field field();

    std::string_view m_text;
    const std::string& m_fileName;
    char m_separator = ',';
    size_t m_at = 0;
    size_t m_lineStart = 0;
    int m_line = 1;
};

} // namespace tilewright::csv

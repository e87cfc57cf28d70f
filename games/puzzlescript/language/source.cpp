#include "games/puzzlescript/language/source.h"

#include "core/characters.h"
#include "core/error.h"
#include "core/text.h"
#include "games/puzzlescript/language/forks.h"

#include <QString>

#include <algorithm>

namespace tilewright::puzzlescript {
namespace {

constexpr std::array<std::string_view, 8> headings{
    "", "objects", "legend", "sounds", "collisionlayers", "rules", "winconditions", "levels"};

bool isSpace(char c)
{
    return c == ' ' || (c >= '\t' && c <= '\r');
}

std::string withPlainSpaces(std::string_view text)
{
    QString unicode = QString::fromUtf8(QByteArrayView(text));
    std::ranges::replace_if(unicode, [](QChar c) { return c != '\n' && c.isSpace(); }, QChar(' '));
    return unicode.remove(QChar::ByteOrderMark).toStdString();
}

bool isDecoration(std::string_view code)
{
    return trimmed(code).find_first_not_of('=') == std::string_view::npos;
}

/// Whether the rest of a line that starts like this is the text of a message.
bool startsMessage(std::string_view code, Section section)
{
    const std::string text = lowerCase(trimmed(code));
    if (section == Section::Levels)
        return text.starts_with("message");
    return section == Section::Rules &&
           std::ranges::count(Line{0, text}.words({"]", "->"}), "message", &Word::text) > 0;
}

/// Takes the comments out of a text, line by line.
class CommentStripper
{
public:
    bool isInComment() const { return m_depth > 0; }
    const Word& opening() const { return m_opening; }

    Line strip(std::string_view text, int number, Section section)
    {
        Line line{number, {}, std::string::npos};
        bool hasCode = false;
        for (size_t i = 0; i < text.size(); ++i) {
            const char c = text[i];
            if (c == '(' && m_depth == 0) {
                if (hasCode && line.uncommented == std::string::npos) {
                    if (startsMessage(line.code, section))
                        return {number, line.code.append(text.substr(i)), std::string::npos};
                    line.uncommented = line.code.size();
                }
                m_opening = {"(", "(", number, static_cast<int>(line.code.size()) + 1};
            }
            m_depth += c == '(' ? 1 : 0;
            if (m_depth == 0) {
                line.code += c;
                hasCode = hasCode || !isSpace(c);
            } else if (!isContinuationByte(c)) {
                line.code += ' ';
                m_depth -= c == ')' ? 1 : 0;
            }
        }
        return line;
    }

private:
    int m_depth = 0;
    Word m_opening;
};

void dropStrayBrackets(Line& line, Section section, const Reporter& reporter)
{
    constexpr int mostOnALine = 20;
    int strays = 0;
    for (size_t at = line.code.find(')'); at != std::string::npos && strays++ < mostOnALine;
         at = line.code.find(')', at)) {
        if (startsMessage(line.code.substr(0, at), section))
            return;
        reporter.warn({.line = line.number, .column = static_cast<int>(at) + 1},
                      "this bracket closes no comment, and is ignored");
        line.code[at] = ' ';
    }
}

/// The section that a line starts, if it does.
std::optional<size_t> headingOf(const Line& line, size_t current, const Reporter& reporter)
{
    const std::vector<Word> words = line.words({"."});
    if (words.size() == 1 && current == 0)
        reporter.refuseForkWord(words.front(), "section");
    const auto found = std::ranges::find(headings, words.front().text);
    // A row of a level may happen to spell a heading.
    if (found == headings.end() || current + 1 == headings.size())
        return std::nullopt;
    const auto section = static_cast<size_t>(found - headings.begin());
    const std::string name = raised(*found);
    if (words.size() > 1)
        reporter.fail(words[1], fmt::format("only a comment may follow the heading {}", name));
    if (section <= current)
        reporter.fail(words.front(), fmt::format("there is a {} section already", name));
    if (section > current + 1) {
        reporter.fail(words.front(), fmt::format("the section {} must come before {}, even if it is empty",
                                                 raised(headings[current + 1]), name));
    }
    return section;
}

} // namespace

std::vector<Word> Line::words(std::initializer_list<std::string_view> marks) const
{
    const std::string_view text = code;
    const auto markAt = [&](size_t i) -> size_t {
        const auto found =
            std::ranges::find_if(marks, [&](auto mark) { return text.substr(i).starts_with(mark); });
        return found == marks.end() ? 0 : found->size();
    };
    std::vector<Word> found;
    int column = 1;
    for (size_t i = 0, end = 0; i < text.size(); i = end) {
        end = i + std::max<size_t>(1, markAt(i));
        if (!isSpace(text[i]) && markAt(i) == 0) {
            while (end < text.size() && !isSpace(text[end]) && markAt(end) == 0)
                ++end;
        }
        const std::string_view word = text.substr(i, end - i);
        if (!isSpace(text[i]))
            found.push_back({folded(word), std::string(word), number, column});
        column += static_cast<int>(characterCount(word));
    }
    return found;
}

Line Line::head() const
{
    return {number, code.substr(0, uncommented), std::string::npos};
}

std::string Line::after(const Word& word) const
{
    const std::vector<std::string_view> characters = charactersOf(code);
    const size_t end = word.column - 1 + characterCount(word.spelling);
    return end < characters.size() ? std::string(trimmed(code.substr(characters[end].data() - code.data())))
                                   : "";
}

Reporter::Reporter(std::string file, std::vector<std::string>& warnings)
    : m_file(std::move(file))
    , m_warnings(&warnings)
{}

void Reporter::fail(const Word& where, std::string_view cause) const
{
    throw InputError("{}: {}", place(m_file, std::max(1, where.line), std::max(1, where.column)), cause);
}

void Reporter::refuseForkWord(const Word& word, std::string_view kind) const
{
    if (const auto fork = forkWith(word.text, kind)) {
        fail(word, fmt::format("the {} \"{}\" is an extension from {}. Tilewright runs standard PuzzleScript",
                               kind, word.spelling, *fork));
    }
}

void Reporter::warn(const Word& where, std::string_view cause) const
{
    constexpr size_t mostWarnings = 100;
    if (m_warnings->size() < mostWarnings)
        m_warnings->push_back(fmt::format("{}: {}", place(m_file, where.line, where.column), cause));
}

Sections::Sections(std::string_view text, const Reporter& reporter)
{
    const std::string plain = withPlainSpaces(text);
    CommentStripper stripper;
    size_t current = 0;
    int number = 0;
    for (const std::string_view written : split(plain, '\n')) {
        const bool isBlank = !stripper.isInComment() && trimmed(written).empty();
        Line line = stripper.strip(written, ++number, static_cast<Section>(current));
        if (current != 0 && current + 1 < headings.size())
            dropStrayBrackets(line, static_cast<Section>(current), reporter);
        SectionText& section = m_sections[current];
        if (isBlank) {
            section.lines.push_back({number});
        } else if (isDecoration(line.code)) {
            if (section.headingEnd == number - 1 && !trimmed(line.code).empty() && !stripper.isInComment())
                section.headingEnd = number;
        } else if (const auto next = headingOf(line, current, reporter)) {
            current = *next;
            m_sections[current] = {line.words().front(), number};
        } else {
            section.lines.push_back(std::move(line));
        }
    }
    if (stripper.isInComment() && current + 1 < headings.size())
        reporter.fail(stripper.opening(), "this comment is never closed");
    if (current + 1 < headings.size())
        reporter.fail({.line = number}, fmt::format("there is no {} section", raised(headings[current + 1])));
    if (stripper.isInComment())
        reporter.warn(stripper.opening(), "this comment is never closed, so the rest of the file is ignored");
}

bool looksLikePuzzleScript(std::string_view text)
{
    const auto isHeading = [](std::string_view line) {
        const std::string word = lowerCase(trimmed(line.substr(0, line.find('('))));
        return !word.empty() && std::ranges::count(headings, word) > 0;
    };
    // The text may be undecoded, in UTF-16 or with any line ends.
    std::string plain(text);
    std::erase(plain, '\0');
    std::ranges::replace(plain, '\r', '\n');
    return std::ranges::count_if(split(plain, '\n'), isHeading) >= 2;
}

std::string folded(std::string_view text)
{
    return QString::fromUtf8(QByteArrayView(text)).toLower().toStdString();
}

std::string raised(std::string_view text)
{
    return QString::fromUtf8(QByteArrayView(text)).toUpper().toStdString();
}

} // namespace tilewright::puzzlescript

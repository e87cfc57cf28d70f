#include "games/sokoban/xsbformat.h"

#include "core/error.h"
#include "core/text.h"
#include "games/sokoban/sokoban.h"
#include "games/sokoban/xsblines.h"
#include "games/sokoban/xsbreader.h"

#include <utility>

namespace tilewright::sokoban {
namespace {

std::string keyOf(std::string_view line)
{
    return XsbLine{.text = line}.key();
}

/// Lines such as "Author: ..." stand by themselves. In a comment block, the rest cannot pass for rows or
/// titles.
std::string notesText(std::string_view notes)
{
    std::string text;
    bool inBlock = false;
    for (const std::string_view line : notes.empty() ? std::vector<std::string_view>() : split(notes, '\n')) {
        const std::string key = keyOf(line);
        const bool isRemark = key == "comment" && !XsbLine{.text = line}.value().empty();
        const bool isPlain =
            isRemark || (!key.empty() && key != "title" && key != "solution" && !key.starts_with("comment"));
        // Within a block, a remark would start another.
        if (isRemark && std::exchange(inBlock, false))
            text += "Comment-End:\n";
        if (!isPlain && !std::exchange(inBlock, true))
            text += "Comment:\n";
        text += fmt::format("{}{}\n", !isRemark && key.starts_with("comment") ? " " : "", line);
    }
    return inBlock ? text + "Comment-End:\n" : text;
}

/// Whether it is only rows, with at most one ';' line before each level.
bool isPlainText(const Game& game, std::string_view text)
{
    bool hasTitle = false;
    for (size_t start = 0, end = 0; start < text.size(); start = end + 1) {
        end = std::min(text.size(), text.find('\n', start));
        const std::string_view content = trimmed(text.substr(start, end - start));
        const bool isTitle = content.starts_with(';');
        if (isTitle ? hasTitle : !std::ranges::all_of(content, [&game](char symbol) {
                return game.tileFor(symbol).has_value();
            }))
            return false;
        hasTitle = content.empty() ? hasTitle : isTitle;
    }
    return !hasTitle;
}

class XsbFormat : public LevelFormat
{
public:
    explicit XsbFormat(bool isSok) : m_isSok(isSok) {}

    std::string title() const override { return m_isSok ? "Sokoban SOK, with solutions" : "Sokoban XSB"; }
    std::vector<std::string> extensions() const override { return {m_isSok ? ".sok" : ".xsb"}; }
    bool keepsNotes() const override { return true; }
    bool keepsSolutions() const override { return true; }

    std::vector<LevelEntry> read(const Game& game, std::string_view text,
                                 const std::string& fileName) const override
    {
        return readPack(game, text, fileName);
    }

    /// Many packs are called .txt. They have more than rows and titles, and walls round their boards.
    bool recognises(const Game& game, std::string_view text) const override
    {
        if (m_isSok || text.starts_with('{') || text.starts_with('<') || isPlainText(game, text))
            return false;
        try {
            const std::vector<LevelEntry> entries = readPack(game, text, {});
            return 2 * std::ranges::count_if(entries, holdsPlayerIn, &LevelEntry::level) >
                   std::ssize(entries);
        } catch (const InputError&) {
            return false;
        }
    }

    std::string write(const Game& game, const LevelEntry& entry, size_t index) const override
    {
        const std::string title(trimmed(singleLine(entry.title)));
        std::string text = index == 0 ? notesText(entry.preface) : "";
        text += fmt::format(
            "{}; {}{}\n", index == 0 && text.empty() ? "" : "\n",
            keyOf(title).empty() ? "" : "Title: ", title.empty() ? std::to_string(index + 1) : title);
        text += join(boardRows(game, entry.level), "\n") + "\n" + notesText(entry.notes);
        auto solution = asSolution(entry.level, entry.solution);
        if (!solution && m_isSok && entry.analysis && entry.analysis->playable())
            solution = entry.analysis->solution;
        return solution ? text + "\nSolution\n" + *solution + "\n" : text;
    }

private:
    bool m_isSok;
};

} // namespace

std::vector<std::string> boardRows(const Game& game, const Level& level)
{
    std::vector<std::string> rows =
        game.rows(level.height() > 1 && isEnclosed(level) ? level : level.framed(Wall));
    for (std::string& row : rows) {
        // Spaces are what every Sokoban program reads. But a row of nothing else would look blank, and one of
        // dashes like a rule.
        const bool isBare = row.find_first_not_of('-') == std::string::npos;
        std::replace(row.begin() + (isBare ? 1 : 0), row.end(), '-', ' ');
    }
    return rows;
}

const LevelFormat& xsbFormat()
{
    static const XsbFormat format(false);
    return format;
}

const LevelFormat& sokFormat()
{
    static const XsbFormat format(true);
    return format;
}

} // namespace tilewright::sokoban

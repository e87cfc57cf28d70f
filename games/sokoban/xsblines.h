#pragma once

#include "core/game.h"

#include <deque>

namespace tilewright::sokoban {

struct XsbLine
{
    /// A verbatim line is inside a comment block, and a marker starts or ends one.
    enum class Kind : std::uint8_t { Blank, Text, Row, Marker, Verbatim };

    Kind kind = Kind::Text;
    std::string_view text;
    int number = 0;
    /// Whether it is a text line that started with ';', which `text` is without.
    bool commented = false;

    /// "title" for "Title: Easy". Empty unless it is one of the keys that packs use.
    std::string key() const;
    std::string_view value() const;
};

/// A pack's lines, told apart and with run lengths spelt out. They refer to the text.
class XsbLines
{
public:
    /// Throws InputError.
    XsbLines(const Game& game, std::string_view text, const std::string& fileName);

    const std::vector<XsbLine>& all() const { return m_lines; }
    /// The lines that could have been rows of a board, and were taken for rules.
    const std::vector<int>& rules() const { return m_rules; }
    /// Nothing if that cannot be done, or if the file has used up what its run lengths may expand to.
    std::optional<std::string> expand(std::string_view text, size_t longest);

private:
    void markComments();
    void expandRows(const Game& game, const std::string& fileName);
    void markRows(const Game& game);
    void settleEdges(const Game& game, size_t first, size_t end);

    std::vector<XsbLine> m_lines;
    std::vector<int> m_rules;
    std::deque<std::string> m_expanded;
    size_t m_room = size_t{32} << 20;
};

/// Whether the player is shut in, by walls or by crates on their goals. Ornaments may stand outside.
bool holdsPlayerIn(const Level& level);

/// Whether walls keep everything but bare floor away from the edge.
bool isEnclosed(const Level& level);

} // namespace tilewright::sokoban

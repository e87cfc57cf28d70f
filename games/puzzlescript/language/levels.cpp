#include "core/characters.h"
#include "core/text.h"
#include "games/puzzlescript/language/readers.h"

#include <fmt/format.h>

#include <algorithm>
#include <bit>

namespace tilewright::puzzlescript {
namespace {

class LevelReader
{
public:
    explicit LevelReader(Compilation& compilation)
        : m_program(compilation.program)
        , m_reporter(compilation.reporter)
        , m_vocabulary(compilation.vocabulary)
    {
        for (const Word& name : m_vocabulary.names()) {
            const Meaning& meaning = m_vocabulary[name];
            m_program.shortNames += name.text.size() == 1 ? name.text : "";
            if (characterCount(name.text) != 1 || meaning.kind == Meaning::Kind::Property)
                continue;
            m_glyphs[name.text] = static_cast<int>(m_program.glyphs.size());
            m_program.glyphs.push_back({name.spelling, {}, meaning.members});
        }
        m_uses.resize(m_program.glyphs.size());
    }

    void read(const Line& line)
    {
        const std::vector<Word> words = line.head().words();
        if (!words.empty() && !words.front().text.starts_with("message")) {
            addRow(words);
            return;
        }
        endLevel();
        if (!words.empty()) {
            const std::string text = line.after({.spelling = "message", .column = words.front().column});
            m_program.screens.push_back({{}, text, line.number, line.number});
        }
    }

    void finish()
    {
        endLevel();
        // A glyph is written as the levels mostly write it.
        for (size_t i = 0; i < m_uses.size(); ++i) {
            Glyph& glyph = m_program.glyphs[i];
            const auto usual =
                std::ranges::max_element(m_uses[i], {}, [](const auto& use) { return use.second; });
            glyph.text = usual == m_uses[i].end() ? glyph.text : usual->first;
            const std::string other =
                glyph.text == folded(glyph.text) ? raised(glyph.text) : folded(glyph.text);
            if (other != glyph.text && characterCount(other) == 1 && folded(other) == folded(glyph.text))
                glyph.otherCase = other;
        }
    }

private:
    void addRow(const std::vector<Word>& words)
    {
        const Word& row = words.front();
        if (words.size() > 1) {
            m_reporter.refuseForkWord(row, "level command");
            m_reporter.fail(words[1], "a row of a level cannot have a space in it");
        }
        const std::vector<std::string_view> characters = charactersOf(row.spelling);
        if (m_cells.empty()) {
            m_start = row;
            m_size = {static_cast<int>(characters.size()), 0};
        }
        ++m_size.height;
        checkSize();
        if (std::ssize(characters) != m_size.width) {
            m_reporter.warn(row,
                            fmt::format("this row is not as long as the level's first, so {}",
                                        std::ssize(characters) < m_size.width ? "its last cell is repeated"
                                                                              : "its end is ignored"));
        }
        for (int x = 0; x < m_size.width; ++x)
            m_cells.push_back(x < std::ssize(characters) ? glyphFor(characters[x], row, x) : m_cells.back());
        m_rows.push_back({row.spelling, row.line, static_cast<size_t>(row.column - 1)});
    }

    void checkSize() const
    {
        const int mostCells =
            1 << (slotBits - std::bit_width(static_cast<unsigned>(m_program.layerCount - 1)));
        if (m_size.longestSide() > longestLevelSide)
            m_reporter.fail(m_start, fmt::format("a level can be at most {0}x{0}", longestLevelSide));
        if (m_size.area() > mostCells)
            m_reporter.fail(m_start,
                            fmt::format("with so many layers, a level can have at most {} cells", mostCells));
    }

    int glyphFor(std::string_view character, const Word& row, int x)
    {
        const std::string name = folded(character);
        const auto found = m_glyphs.find(name);
        if (found == m_glyphs.end()) {
            m_reporter.fail(
                {.line = row.line, .column = row.column + x},
                m_vocabulary.find(name)
                    ? fmt::format(R"("{}" is defined with "or", so it cannot be a cell)", character)
                    : fmt::format("\"{}\" is not in the legend", character));
        }
        ++m_uses[found->second][std::string(character)];
        return found->second;
    }

    void endLevel()
    {
        if (!m_cells.empty())
            m_program.screens.push_back({Grid<int>(m_size, std::span<const int>(m_cells)),
                                         {},
                                         m_start.line,
                                         m_rows.back().line,
                                         m_rows});
        m_cells.clear();
        m_rows.clear();
    }

    Program& m_program;
    const Reporter& m_reporter;
    const Vocabulary& m_vocabulary;
    std::map<std::string, int> m_glyphs;
    std::vector<std::map<std::string, int>> m_uses;
    Word m_start;
    std::vector<Screen::Row> m_rows;
    Size m_size;
    std::vector<int> m_cells;
};

} // namespace

void readLevels(const SectionText& section, Compilation& compilation)
{
    LevelReader reader(compilation);
    for (const Line& line : section.lines)
        reader.read(line);
    reader.finish();
    compilation.program.levelsHeadingEnd = section.headingEnd;
    if (compilation.program.screens.empty())
        compilation.reporter.fail(section.heading, "there are no levels. Draw at least one");
}

} // namespace tilewright::puzzlescript

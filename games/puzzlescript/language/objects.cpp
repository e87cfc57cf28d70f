#include "games/puzzlescript/language/colours.h"
#include "games/puzzlescript/language/readers.h"

#include <fmt/format.h>

#include <algorithm>

namespace tilewright::puzzlescript {
namespace {

bool startsSpriteRow(const Line& line)
{
    const size_t first = line.code.find_first_not_of(" \t");
    return first != std::string::npos &&
           std::string_view(".0123456789").find(line.code[first]) != std::string_view::npos;
}

/// Reads the lines of the OBJECTS section in turn.
class ObjectReader
{
public:
    ObjectReader(std::span<const Line> lines, Compilation& compilation)
        : m_rest(lines)
        , m_compilation(compilation)
        , m_reporter(compilation.reporter)
    {}

    void readAll()
    {
        while (!m_rest.empty()) {
            if (const std::vector<Word> names = take().words(); !names.empty())
                readObject(names);
        }
    }

private:
    const Line& take()
    {
        const Line& line = m_rest.front();
        m_rest = m_rest.subspan(1);
        return line;
    }

    void readObject(const std::vector<Word>& names)
    {
        std::vector<Object>& objects = m_compilation.program.objects;
        if (std::ssize(objects) > mostObjects)
            m_reporter.fail(names.front(), fmt::format("a game can have at most {} objects", mostObjects));
        refuseForkSyntax(names);
        const auto first = static_cast<unsigned char>(names.front().text.front());
        if (std::ispunct(first) != 0 && first != '_') {
            m_reporter.warn(names.front(), "this is no object's name, and is ignored. Is a sprite too tall?");
            return;
        }
        Vocabulary& vocabulary = m_compilation.vocabulary;
        const Meaning& meaning = vocabulary.define(
            {Meaning::Kind::Object, names.front(), {static_cast<ObjectId>(objects.size())}});
        for (const Word& alias : std::span(names).subspan(1))
            vocabulary.addSynonym(alias, meaning);

        Object& object = objects.emplace_back(Object{names.front().spelling, names.front().line});
        const std::vector<std::string> colours = readColours(names.front());
        if (!m_rest.empty() && startsSpriteRow(m_rest.front()))
            readSprite(object, colours);
        else
            object.pixels.fill(colours.front());
    }

    void refuseForkSyntax(const std::vector<Word>& words) const
    {
        for (const Word& word : words) {
            const size_t colon = word.text.find(':');
            if (colon == std::string::npos || word.text.size() == 1)
                continue;
            for (const std::string& mark : {word.text.substr(0, colon + 1), std::string(":")})
                m_reporter.refuseForkWord({mark, word.spelling, word.line, word.column}, "object syntax");
        }
    }

    std::vector<std::string> readColours(const Word& name)
    {
        constexpr size_t mostColours = 10;
        const std::vector<Word> words = m_rest.empty() ? std::vector<Word>() : take().words();
        if (words.empty())
            m_reporter.fail(name, fmt::format("{} needs a line of colours under its name", name.spelling));
        std::vector<std::string> colours;
        for (const Word& word : words) {
            // Codes need no space between them.
            for (size_t from = 0, to = 0; to != std::string::npos; from = to) {
                to = word.text.find('#', from + 1);
                const auto colour =
                    colourOf(word.text.substr(from, to - from), m_compilation.program.prelude.palette);
                if (!colour) {
                    m_reporter.fail(
                        word, fmt::format("expected a colour for {}, such as pink or #1412fa, but found "
                                          "\"{}\"",
                                          name.spelling, word.spelling));
                }
                colours.push_back(*colour);
            }
            if (colours.size() > mostColours)
                m_reporter.fail(word, fmt::format("a sprite can have at most {} colours", mostColours));
        }
        return colours;
    }

    void readSprite(Object& object, const std::vector<std::string>& colours)
    {
        bool isWhole = true;
        int y = 0;
        for (; y < spriteSide && !m_rest.empty() && !m_rest.front().code.empty(); ++y) {
            int x = 0;
            for (Word word : take().words()) {
                for (const char pixel : word.text) {
                    if (x < spriteSide)
                        object.pixels[y * spriteSide + x] = colourOfPixel(pixel, colours, word, object);
                    ++x;
                    ++word.column;
                }
            }
            isWhole = isWhole && x == spriteSide;
        }
        if (!isWhole || y < spriteSide)
            m_reporter.warn({.line = object.line, .column = 1},
                            fmt::format("the sprite of {} is not 5 by 5", object.name));
    }

    std::string colourOfPixel(char pixel, const std::vector<std::string>& colours, const Word& where,
                              const Object& object) const
    {
        if (pixel == '.')
            return {};
        if (pixel < '0' || pixel > '9') {
            refuseForkSyntax({where});
            m_reporter.fail(where,
                            fmt::format("the sprite of {} may hold only digits and dots", object.name));
        }
        if (pixel - '0' >= std::ssize(colours)) {
            m_reporter.fail(where, fmt::format("{} has no colour {}. Its colours are numbered from 0 to {}",
                                               object.name, pixel, colours.size() - 1));
        }
        return colours[pixel - '0'];
    }

    std::span<const Line> m_rest;
    Compilation& m_compilation;
    const Reporter& m_reporter;
};

} // namespace

void readObjects(const SectionText& section, Compilation& compilation)
{
    ObjectReader(section.lines, compilation).readAll();
}

} // namespace tilewright::puzzlescript

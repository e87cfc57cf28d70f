#include "games/garden/juicymatch.h"

#include "core/error.h"
#include "core/genres/boards/board.h"
#include "core/random.h"
#include "core/text.h"

#include <QXmlStreamReader>

#include <map>

namespace tilewright::garden {
namespace {

using namespace boards;

struct Field
{
    std::string text;
    std::string place;
};

/// One level's element.
struct Record
{
    std::string name;
    std::string place;
    std::map<std::string, Field> fields;

    const Field& field(const std::string& key) const
    {
        const auto found = fields.find(key);
        if (found == fields.end())
            throw InputError("{}: {} has no <{}>", place, name, key);
        return found->second;
    }

    int number(const std::string& key, int highest) const
    {
        const auto value = parseNumber<int>(field(key).text);
        if (!value || *value < 1 || *value > highest)
            throw InputError("{}: <{}> must be a whole number from 1 to {}", field(key).place, key, highest);
        return *value;
    }

    const std::string& layer(const std::string& key, Size size) const
    {
        const Field& found = field(key);
        if (std::ssize(found.text) != size.area()) {
            throw InputError("{}: <{}> has {}, but {} needs {}", found.place, key,
                             counted(std::ssize(found.text), "character"), toString(size), size.area());
        }
        return found.text;
    }
};

Tile tileFor(char letter, int colours, Random& random)
{
    const auto among = [letter](std::string_view letters) {
        return letters.find(letter) != std::string_view::npos;
    };
    if (among("cd01236789"))
        return Blocker;
    if (among("nCE"))
        return static_cast<Tile>(FirstColour + random.below(colours));
    constexpr std::string_view fixedColours = "slho";
    return among(fixedColours) ? static_cast<Tile>(FirstColour + fixedColours.find(letter)) : Tile{Empty};
}

Level boardOf(const Game& game, const Record& record, std::uint64_t seed)
{
    const Size largest = game.info().largestSize;
    Level board({record.number("column", largest.width), record.number("row", largest.height)});
    const int colours = record.number("fruit_count", colourCount);
    const std::string& grid = record.layer("grid", board.size());
    const std::string& tiles = record.layer("tile", board.size());
    Random random(seed);
    for (int i = 0; i < board.area(); ++i)
        board[i] = grid[i] == 'e' ? Tile{NoCell} : tileFor(tiles[i], colours, random);
    return board;
}

class JuicyMatchFormat : public LevelFormat
{
public:
    std::string title() const override { return "Juicy Match levels"; }
    std::vector<std::string> extensions() const override { return {".xml"}; }
    bool writes() const override { return false; }

    std::vector<LevelEntry> read(const Game& game, std::string_view text,
                                 const std::string& fileName) const override
    {
        // As a QString, because the text is decoded already, whatever its declaration says.
        QXmlStreamReader xml(QString::fromStdString(std::string(text)));
        const auto here = [&] {
            return place(fileName, static_cast<int>(xml.lineNumber()),
                         static_cast<int>(xml.columnNumber()) + 1);
        };
        if (xml.readNextStartElement() && xml.name() != u"level")
            throw InputError("{}: expected <level>, as in a Juicy Match file", here());
        std::vector<LevelEntry> entries;
        while (xml.readNextStartElement()) {
            Record record{xml.name().toString().toStdString(), here()};
            const auto line = static_cast<int>(xml.lineNumber());
            while (xml.readNextStartElement()) {
                Field& field = record.fields[xml.name().toString().toStdString()];
                field.place = here();
                field.text = xml.readElementText(QXmlStreamReader::SkipChildElements)
                                 .simplified()
                                 .remove(' ')
                                 .toStdString();
            }
            if (!xml.hasError())
                entries.push_back({boardOf(game, record, entries.size()), record.name, line});
        }
        if (xml.hasError())
            throw InputError("{}: {}", here(), xml.errorString().toStdString());
        return entries;
    }

    std::string write(const Game& /*game*/, const LevelEntry& /*entry*/, size_t /*index*/) const override
    {
        throw InputError("Juicy Match files can be read, but not written");
    }
};

} // namespace

const LevelFormat& juicyMatchFormat()
{
    static const JuicyMatchFormat format;
    return format;
}

} // namespace tilewright::garden

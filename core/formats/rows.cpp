#include "core/formats/rows.h"

#include "core/characters.h"
#include "core/distances.h"
#include "core/error.h"
#include "core/io/settings.h"
#include "core/text.h"

#include <utility>

namespace tilewright {
namespace {

// A file may hold the wall that an export puts round a level of the largest size.
constexpr int wallAllowance = 2;

/// The character at an offset, whole even if it takes several bytes of UTF-8.
std::string quotedCharacter(std::string_view text, size_t offset)
{
    const auto first = static_cast<unsigned char>(text[offset]);
    if (first == '\t')
        return "(a tab)";
    if (first < ' ' || first == 0x7f)
        return fmt::format("(control character {})", first);
    return fmt::format("'{}'", firstCharacter(text.substr(offset)));
}

std::string placeOf(const std::string& fileName, const TextRow& row, size_t offset)
{
    return place(fileName, row.line, row.column + static_cast<int>(offset));
}

std::string_view withoutTrailing(std::string_view text, std::string_view blanks)
{
    return text.substr(0, text.find_last_not_of(blanks) + 1);
}

/// Appends the tiles of a row.
void readTiles(const Game& game, const TextRow& row, const std::string& fileName, std::vector<Tile>& tiles)
{
    for (size_t at = 0, x = 0; at < row.text.size(); ++x) {
        const std::string_view character = firstCharacter(row.text.substr(at));
        const std::optional<Tile> tile = game.tileWritten(character);
        if (!tile) {
            throw UnknownTile("{}: unknown tile {}; {} has {}", placeOf(fileName, row, x),
                              quotedCharacter(row.text, at), game.name(), legendOf(game));
        }
        tiles.push_back(*tile);
        at += character.size();
    }
}

/// Trailing spaces are stray, unless the level writes its floor as spaces, is open on the right, and has rows
/// of equal length with them.
bool trailingSpacesAreTiles(const Game& game, std::span<const TextRow> rows)
{
    bool usesSpaces = false;
    bool open = false;
    for (const TextRow& row : rows) {
        if (row.text.size() != rows[0].text.size())
            return false;
        const std::string_view tiles = withoutTrailing(row.text, " ");
        usesSpaces = usesSpaces || tiles.find(' ') != std::string_view::npos;
        open = open || tiles.empty() || game.tileFor(tiles.back()) != game.firstTile(TileKind::Solid);
    }
    return usesSpaces && open;
}

/// Whether the cells that pad short rows lie outside the walls, where their tile cannot matter.
bool paddingIsSealedOff(const Game& game, const Level& level, std::span<const size_t> lengths)
{
    const CountRules rules = game.countRules(level.size());
    TileMask counted = 0;
    TileMask unique = 0;
    for (const CountRule& rule : rules) {
        counted |= maskOfEach(rule.group.tiles) ^ maskOfEach(rule.balancedBy.tiles);
        unique |= rule.most == 1 ? maskOfEach(rule.group.tiles) : 0;
    }
    // A crate on its goal counts for nothing, and may serve as a part of the wall.
    TileMask barriers = game.tilesOf(TileKind::Solid);
    for (const CountRule& rule : rules)
        barriers |= maskOfEach(rule.group.tiles) & maskOfEach(rule.balancedBy.tiles) & ~unique;
    // Where there is a player, other things may stand outside as ornaments.
    const auto isAmong = [](TileMask tiles) { return [tiles](Tile tile) { return holds(tiles, tile); }; };
    const std::vector<Cell> inside = level.where(
        isAmong(std::ranges::any_of(level.cells(), isAmong(unique)) ? unique : counted & ~barriers));
    for (int y = 0; y < level.height(); ++y) {
        if (std::cmp_equal(lengths[y], level.width()))
            continue;
        const Grid<int> distances = walkingDistances(level, {level.width() - 1, y}, barriers);
        if (std::ranges::any_of(inside, [&distances](Cell cell) { return distances[cell] != unreachable; }))
            return false;
    }
    return true;
}

} // namespace

std::string legendOf(const Game& game)
{
    std::vector<std::string> known;
    known.reserve(game.tileCount());
    for (const TileInfo& tile : game.info().tiles)
        known.push_back(fmt::format("'{}' {}", tile.text(), lowerCase(tile.name)));
    return join(known);
}

std::optional<std::string> sizeLimitProblem(const Game& game, size_t width, size_t height)
{
    const Size largest = game.info().largestSize;
    if (std::cmp_less_equal(width, largest.width + wallAllowance) &&
        std::cmp_less_equal(height, largest.height + wallAllowance))
        return std::nullopt;
    return fmt::format("the level is {}x{}; the limit for {} is {}, plus a wall round it", width, height,
                       game.name(), toString(largest));
}

Level levelFromRows(const Game& game, std::span<const TextRow> rawRows, const std::string& fileName)
{
    // Rows beyond the limit are only counted.
    const size_t mostRows = game.info().largestSize.height + wallAllowance + 1;
    std::vector<TextRow> rows(
        rawRows.begin(), rawRows.begin() + static_cast<std::ptrdiff_t>(std::min(mostRows, rawRows.size())));
    std::vector<Tile> tiles;
    tiles.reserve(rows.size() * std::min<size_t>(rows[0].text.size(), game.info().largestSize.width));
    size_t width = 0;
    for (TextRow& row : rows) {
        row.text = withoutTrailing(row.text, game.tileFor(' ') ? "\t" : " \t");
        readTiles(game, row, fileName, tiles);
        width = std::max(width, characterCount(withoutTrailing(row.text, " ")));
    }
    if (trailingSpacesAreTiles(game, rows))
        width = characterCount(rows[0].text);

    if (width == 0)
        throw InputError("{}: the level has no tiles", placeOf(fileName, rows[0], 0));
    if (const auto problem = sizeLimitProblem(game, width, rawRows.size()))
        throw OversizeLevel("{}: {}", placeOf(fileName, rows[0], 0), *problem);

    Level level({static_cast<int>(width), static_cast<int>(rows.size())}, game.firstTile(TileKind::Floor));
    std::vector<size_t> lengths;
    lengths.reserve(rows.size());
    auto next = tiles.begin();
    for (int y = 0; y < level.height(); ++y) {
        const size_t length = characterCount(rows[y].text);
        std::copy_n(next, lengths.emplace_back(std::min(length, width)), &level[Cell{0, y}]);
        next += static_cast<std::ptrdiff_t>(length);
    }
    const auto uneven = std::ranges::find_if(lengths, [&](size_t length) { return length != lengths[0]; });
    if (uneven != lengths.end() && !(game.allowsRaggedRows() && paddingIsSealedOff(game, level, lengths))) {
        throw InputError("{}: this row has {}, but the level's first row has {}",
                         placeOf(fileName, rows[uneven - lengths.begin()], std::min(*uneven, lengths[0])),
                         counted(static_cast<long long>(*uneven), "tile"), lengths[0]);
    }
    return level;
}

TileInfo readTileSymbols(const Settings& item, std::span<const TileInfo> earlier)
{
    const std::string symbol = item["symbol"].text();
    if (symbol.size() != 1)
        item["symbol"].fail("expected one ASCII character");
    TileInfo tile{.symbol = symbol[0], .aliases = item.textAt("also")};
    std::string used;
    for (const TileInfo& other : earlier)
        used += other.symbol + other.aliases;
    for (const char each : symbol + tile.aliases) {
        if (each <= ' ' || each > '~' || each == ';')
            item.fail("a tile's character must be visible ASCII, and not ';'");
        if (used.find(each) != std::string::npos)
            item.fail(fmt::format("'{}' stands for another tile already", each));
        used += each;
    }
    return tile;
}

std::vector<Tile> tilesNamedIn(const Game& game, const Settings& setting)
{
    const std::string text = setting.text();
    std::vector<Tile> tiles;
    for (size_t i = 0; i < text.size(); ++i) {
        if (!game.tileFor(text[i]))
            setting.fail(fmt::format("{} has no tile {}", game.name(), quotedCharacter(text, i)));
        tiles.push_back(*game.tileFor(text[i]));
    }
    return tiles;
}

Locks locksFromRows(std::span<const TextRow> rows, Size size, const std::string& fileName)
{
    if (std::ssize(rows) != size.height) {
        throw InputError("{}: the locks have {}, but the sketch is {}",
                         rows.empty() ? fileName : placeOf(fileName, rows[0], 0),
                         counted(std::ssize(rows), "row"), toString(size));
    }
    Locks locks(size);
    for (int y = 0; y < size.height; ++y) {
        const std::string_view text = withoutTrailing(rows[y].text, " \t");
        if (const size_t wrong = text.find_first_not_of("xX."); wrong != std::string_view::npos) {
            throw InputError("{}: unknown lock {}; 'x' keeps a cell and '.' frees it",
                             placeOf(fileName, rows[y], wrong), quotedCharacter(text, wrong));
        }
        if (std::ssize(text) != size.width) {
            throw InputError("{}: this row of locks has {}, but the sketch is {}",
                             placeOf(fileName, rows[y], 0), counted(std::ssize(text), "cell"),
                             toString(size));
        }
        for (int x = 0; x < size.width; ++x)
            locks[Cell{x, y}] = text[x] == '.' ? Lock::Free : Lock::Locked;
    }
    return locks;
}

std::vector<std::string> lockRows(const Locks& locks)
{
    std::vector<std::string> rows(locks.height());
    for (int i = 0; i < locks.area(); ++i)
        rows[i / locks.width()] += locks[i] == Lock::Locked ? 'x' : '.';
    return rows;
}

} // namespace tilewright

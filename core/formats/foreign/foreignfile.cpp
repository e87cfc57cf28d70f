#include "core/formats/foreign/foreignfile.h"

#include "core/error.h"
#include "core/formats/foreign/tilechoices.h"
#include "core/text.h"

#include <set>

namespace tilewright {
namespace {

constexpr size_t mostNotices = 100;
constexpr std::int64_t mostCells = 32'000'000;

} // namespace

std::string ForeignTile::label() const
{
    return singleLine(name.empty() || key.ends_with(name) ? key : fmt::format("{} ({})", key, name));
}

ForeignFile::ForeignFile(std::string fileName) : m_fileName(std::move(fileName))
{
    add({.key = "empty", .fallback = ForeignTile::Fallback::Floor, .place = m_fileName, .isAnonymous = true});
}

std::vector<std::string> ForeignFile::leftOut() const
{
    std::vector<std::string> phrases;
    phrases.reserve(m_leftOut.size());
    for (const auto& [what, times] : m_leftOut)
        phrases.push_back(singleLine(times == 1 ? what : fmt::format("{} ({} times)", what, times)));
    return phrases;
}

std::vector<ForeignLayer> ForeignFile::layers() const
{
    std::vector<ForeignLayer> all;
    std::set<std::string_view> names;
    for (const ForeignLevel& level : m_levels)
        std::ranges::copy_if(level.layers, std::back_inserter(all),
                             [&names](const ForeignLayer& layer) { return names.insert(layer.name).second; });
    return all;
}

int ForeignFile::add(ForeignTile tile)
{
    const auto [entry, isNew] = m_indices.try_emplace(tile.key, static_cast<int>(m_tiles.size()));
    if (isNew && m_tiles.size() == mostForeignTiles)
        throw InputError("{}: the file uses more than the limit of {} different tiles", tile.place,
                         mostForeignTiles);
    if (isNew)
        m_tiles.push_back(std::move(tile));
    return entry->second;
}

void ForeignFile::add(ForeignLevel level)
{
    requireRoomForLevel(m_levels.size(), m_fileName, level.line);
    const auto isOutside = [&level](const ForeignLevel::Mark& mark) {
        return !level.size.contains(mark.cell);
    };
    if (const size_t dropped = std::erase_if(level.marks, isOutside))
        leaveOut("something beyond the edge of the map", static_cast<std::int64_t>(dropped));
    reserveCells(std::max<std::int64_t>(0, level.size.area() - std::ssize(level.marks)),
                 place(m_fileName, level.line, 1));
    Grid<std::uint8_t> covered(level.size);
    for (const ForeignLevel::Mark& mark : level.marks) {
        ++m_tiles[mark.tile].uses;
        covered[mark.cell] = 1;
    }
    m_tiles[empty].uses += std::ranges::count(covered.cells(), 0);
    m_levels.push_back(std::move(level));
}

void ForeignFile::reserveCells(std::int64_t count, const std::string& place)
{
    m_cells += count;
    if (m_cells > mostCells)
        throw InputError("{}: the file's layers hold more than the limit of {} cells", place, mostCells);
}

void ForeignFile::notice(const std::string& sentence)
{
    if (m_notices.size() < mostNotices && std::ranges::count(m_notices, singleLine(sentence)) == 0)
        m_notices.push_back(singleLine(sentence));
}

void ForeignFile::setMap(std::shared_ptr<const MapFiles> files, LayerUses chosen, bool marksWalls)
{
    m_mapFiles = std::move(files);
    m_chosenLayers = std::move(chosen);
    m_marksWalls = marksWalls;
}

std::vector<LevelEntry> ForeignFormat::read(const Game& game, std::string_view text,
                                            const std::string& fileName) const
{
    return levelsWithoutGuessing(game, readForeign(game, text, fileName));
}

std::string ForeignFormat::write(const Game& game, const LevelEntry& entry, size_t /*index*/) const
{
    return writeAll(game, std::span(&entry, 1));
}

std::vector<std::string> exportedTileNames(const Game& game)
{
    std::vector<std::string> names;
    std::set<std::string> taken{""};
    for (const TileInfo& tile : game.info().tiles) {
        std::string name = tile.name;
        for (int number = 2; !taken.insert(bareName(name)).second; ++number)
            name = fmt::format("{} {}", tile.name, number);
        names.push_back(std::move(name));
    }
    return names;
}

std::string firstFew(std::vector<std::string> names)
{
    constexpr size_t mostNamed = 4;
    const size_t more = names.size() - std::min(names.size(), mostNamed);
    names.resize(names.size() - more);
    return join(names) + (more > 0 ? fmt::format(" and {} more", more) : "");
}

std::string bareName(std::string_view name)
{
    std::string bare = lowerCase(name);
    std::erase_if(
        bare, [](char letter) { return (letter < 'a' || letter > 'z') && (letter < '0' || letter > '9'); });
    return bare;
}

} // namespace tilewright

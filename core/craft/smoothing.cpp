#include "core/craft/smoothing.h"

#include "core/craft/craft.h"

#include <utility>

namespace tilewright {
namespace {

constexpr std::array<Cell, 9> blockOffsets{
    {{-1, -1}, {0, -1}, {1, -1}, {-1, 0}, {0, 0}, {1, 0}, {-1, 1}, {0, 1}, {1, 1}}};

} // namespace

Speckle::Speckle(const Game& game, const CheckedLevel& playable, const Locks& locks)
    : m_game(game)
    , m_level(playable.level)
    , m_locks(locks)
    , m_walls(game.tilesOf(TileKind::Solid))
    , m_survey(game.survey(playable))
    , m_solution(cellsOfSolution(game, playable))
{
    findNooks();
    findSpecks();
}

bool Speckle::mayChange(Cell cell) const
{
    return m_survey.mayBeSmoothed && m_level.contains(cell) && m_locks[cell] == Lock::Free &&
           m_solution[cell] == 0 && m_game.info().tiles[m_level[cell]].kind != TileKind::Object;
}

std::vector<Cell> Speckle::neighbours(Cell cell, bool walls) const
{
    std::vector<Cell> found;
    for (const Cell step : directionSteps) {
        if (isWall(m_level, cell + step) == walls)
            found.push_back(cell + step);
    }
    return found;
}

void Speckle::findNooks()
{
    for (const Cell cell : m_survey.reachable.where([](std::uint8_t reached) { return reached != 0; })) {
        // The end of a corridor is no nook, or corridors would be eaten away cell by cell.
        const std::vector<Cell> open = neighbours(cell, false);
        if (mayChange(cell) && open.size() == 1 && neighbours(open.front(), false).size() >= 3)
            m_nooks.push_back(cell);
    }
}

void Speckle::findSpecks()
{
    for (const Cell cell : m_level.where([this](Tile tile) { return holds(m_walls, tile); })) {
        std::vector<Cell> speck = neighbours(cell, true);
        const bool isFirstOfPair = speck.size() == 1 && m_level.contains(speck.front()) &&
                                   m_level.indexOf(cell) < m_level.indexOf(speck.front()) &&
                                   neighbours(speck.front(), true).size() == 1;
        if (!speck.empty() && !isFirstOfPair)
            continue;
        speck.push_back(cell);
        if (std::ranges::all_of(speck, [this](Cell part) { return mayChange(part); }))
            m_specks.push_back(std::move(speck));
    }
}

int Speckle::excess() const
{
    constexpr int alwaysBorne = 2;
    constexpr int openCellsForOneMore = 20;
    const auto open =
        std::ranges::count_if(m_level.cells(), [this](Tile tile) { return !holds(m_walls, tile); });
    return static_cast<int>(std::ssize(m_nooks) + std::ssize(m_specks) - alwaysBorne -
                            open / openCellsForOneMore);
}

Level Speckle::withBackgroundEvened() const
{
    constexpr int mostPasses = 6;
    std::vector<Cell> background = m_survey.reachable.find(0);
    // The wall round a drawn level, and the ground beyond it, are its outline.
    if (!m_survey.outside.empty())
        return m_level;
    std::erase_if(background, [this](Cell cell) {
        return !mayChange(cell) || (isWall(m_level, cell) && m_survey.isBesidePlayer(cell));
    });
    const Tile floor = m_game.firstTile(TileKind::Floor);
    const Tile wall = m_game.firstTile(TileKind::Solid);
    Level level = m_level;
    bool changed = true;
    for (int pass = 0; pass < mostPasses && std::exchange(changed, false); ++pass) {
        for (const Cell cell : background) {
            const auto walls = std::ranges::count_if(
                blockOffsets, [&](Cell offset) { return isWall(level, cell + offset); });
            // Only a clear majority changes a cell, so that straight edges and corners stay.
            if (isWall(level, cell) ? walls <= 3 : walls >= 6) {
                level[cell] = isWall(level, cell) ? floor : wall;
                changed = true;
            }
        }
    }
    return level;
}

} // namespace tilewright

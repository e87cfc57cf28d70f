#include "games/puzzlescript/design/leveleditor.h"

#include "games/puzzlescript/design/seams.h"

#include <algorithm>
#include <cmath>

namespace tilewright::puzzlescript {
namespace {

constexpr std::array<Cell, 8> allRound{
    {{-1, -1}, {0, -1}, {1, -1}, {-1, 0}, {1, 0}, {-1, 1}, {0, 1}, {1, 1}}};

} // namespace

LevelEditor::LevelEditor(const Habits& habits, const Locks& locks, TileMask forbidden, Random& random)
    : m_habits(habits)
    , m_tiles(habits.tiles())
    , m_locks(locks)
    , m_forbidden(forbidden)
    , m_random(random)
{}

bool LevelEditor::set(Level& level, Cell cell, std::optional<Tile> tile) const
{
    if (!tile || !isFree(cell) || holds(m_forbidden, *tile))
        return false;
    level[cell] = *tile;
    return true;
}

std::vector<Cell> LevelEditor::pieceCells(const Level& level, const Rooms& rooms) const
{
    std::vector<Cell> cells;
    std::ranges::copy_if(rooms.arena(), std::back_inserter(cells),
                         [&](Cell cell) { return isFree(cell) && !m_tiles.isBare(level[cell]); });
    return cells;
}

bool LevelEditor::drop(Level& level, Piece piece, const std::vector<Cell>& cells)
{
    std::vector<std::optional<Tile>> results(m_tiles.count());
    std::vector<bool> isKnown(results.size());
    std::vector<double> weights;
    weights.reserve(cells.size());
    for (const Cell cell : cells) {
        const Tile under = level[cell];
        if (!isKnown[under])
            results[under] = m_tiles.with(under, piece);
        isKnown[under] = true;
        const std::optional<Tile> tile = results[under];
        const bool fits = tile && isFree(cell) && !holds(m_forbidden, *tile);
        weights.push_back(fits ? std::exp(-5 * m_habits.looks().oddnessAt(level, cell, *tile)) : 0);
    }
    if (std::ranges::all_of(weights, [](double weight) { return weight == 0; }))
        return false;
    const Cell cell = cells[m_random.weighted(weights)];
    return set(level, cell, results[level[cell]]);
}

bool LevelEditor::lift(Level& level, Piece piece)
{
    std::vector<Cell> cells =
        level.where([&](Tile tile) { return std::ranges::count(m_tiles.makeupOf(tile).pieces, piece) > 0; });
    m_random.shuffle(cells);
    return std::ranges::any_of(
        cells, [&](Cell cell) { return set(level, cell, m_tiles.without(level[cell], piece)); });
}

void LevelEditor::movePiece(Level& level)
{
    const Rooms rooms(m_tiles, level);
    const std::vector<Cell> sources = pieceCells(level, rooms);
    if (sources.empty())
        return;
    const Cell from = m_random.pick(sources);
    const Tile before = level[from];
    const Piece piece = m_random.pick(m_tiles.makeupOf(before).pieces);
    const int reach = m_random.chance(0.5) ? 2 : level.area();
    std::vector<Cell> targets = rooms.arena();
    std::erase_if(targets,
                  [&](Cell cell) { return cell == from || stepsToNearest(cell, {&from, 1}) > reach; });
    if (set(level, from, m_tiles.without(before, piece)) && !drop(level, piece, targets))
        level[from] = before;
}

void LevelEditor::moveCluster(Level& level)
{
    const Rooms rooms(m_tiles, level);
    const std::vector<Cell> sources = pieceCells(level, rooms);
    if (sources.empty())
        return;
    // Half the time only along one axis, which is how long blocks and stacks lie.
    const int skippedAxis = m_random.below(4);
    std::vector<Cell> cluster{m_random.pick(sources)};
    for (size_t next = 0; next < cluster.size(); ++next) {
        for (int direction = 0; direction < 4; ++direction) {
            const Cell cell = cluster[next] + directionSteps[direction];
            if (direction % 2 != skippedAxis && std::ranges::count(sources, cell) > 0 &&
                std::ranges::count(cluster, cell) == 0)
                cluster.push_back(cell);
        }
    }
    const Cell shift =
        m_random.chance(0.6) ? m_random.pick(directionSteps) : m_random.pick(rooms.arena()) - cluster.front();
    Level moved = level;
    for (const Cell cell : cluster)
        moved[cell] = m_tiles.makeupOf(level[cell]).ground;
    const auto lands = [&](Cell cell) {
        const Cell to = cell + shift;
        return rooms[to] == Rooms::Part::Arena && !rooms.isFrame(to) && m_tiles.isBare(moved[to]) &&
               set(moved, to, m_tiles.tileOf({moved[to], m_tiles.makeupOf(level[cell]).pieces}));
    };
    if (std::ranges::all_of(cluster, lands))
        level = std::move(moved);
}

void LevelEditor::swapCells(Level& level)
{
    const Rooms rooms(m_tiles, level);
    const std::vector<Cell> sources = pieceCells(level, rooms);
    if (sources.empty())
        return;
    const Cell a = m_random.pick(sources);
    const Cell b = m_random.pick(m_random.chance(0.5) ? sources : rooms.arena());
    if (isFree(b))
        std::swap(level[a], level[b]);
}

void LevelEditor::changeStock(Level& level, int change)
{
    const std::vector<Cell> sources = pieceCells(level, Rooms(m_tiles, level));
    if (sources.empty())
        return;
    const Piece piece = m_random.pick(m_tiles.makeupOf(level[m_random.pick(sources)]).pieces);
    std::vector<int> stock = m_tiles.stockOf(level);
    if (!m_habits.stock().allows(piece, stock[piece] + change, level.size()))
        return;
    for (const Piece partner : m_habits.stock().partnersOf(piece))
        stock[partner] += change;
    restock(level, stock);
}

void LevelEditor::addPiece(Level& level)
{
    changeStock(level, 1);
}

void LevelEditor::removePiece(Level& level)
{
    changeStock(level, -1);
}

void LevelEditor::restock(Level& level, const std::vector<int>& wanted)
{
    std::vector<int> stock = m_tiles.stockOf(level);
    if (stock == wanted)
        return;
    std::vector<Cell> cells = Rooms(m_tiles, level).arena();
    if (cells.empty())
        cells = level.find(TileSet::floor);
    for (Piece piece = 0; piece < std::ssize(stock); ++piece) {
        while (stock[piece] > wanted[piece] && lift(level, piece))
            --stock[piece];
        while (stock[piece] < wanted[piece] && drop(level, piece, cells))
            ++stock[piece];
    }
}

/// A wall that is opened moves outwards, so that the arena never runs into its surroundings.
void LevelEditor::setGround(Level& level, const Rooms& rooms, Cell cell, Tile ground) const
{
    if (!level.contains(cell) || rooms.isFrame(cell) || !m_tiles.isBare(level[cell]) ||
        rooms[cell] == Rooms::Part::Surroundings)
        return;
    const Tile wall = level[cell];
    if (m_tiles.isTrim(wall) || m_tiles.isTrim(ground))
        return;
    std::vector<Cell> breached;
    for (const Cell step : allRound) {
        const Cell next = cell + step;
        if (!m_tiles.isWall(wall) || m_tiles.isWall(ground))
            break;
        if (level.contains(next) && rooms[next] != Rooms::Part::Surroundings)
            continue;
        if (!level.contains(next) ? rooms.isEnclosed() : !m_tiles.isBare(level[next]) || !isFree(next))
            return;
        if (level.contains(next))
            breached.push_back(next);
    }
    if (set(level, cell, ground)) {
        for (const Cell next : breached)
            set(level, next, wall);
    }
}

void LevelEditor::spreadTerrain(Level& level)
{
    constexpr int attempts = 20;
    const Rooms rooms(m_tiles, level);
    const auto groundAt = [&](Cell cell) { return m_tiles.makeupOf(level[cell]).ground; };
    for (int i = 0; i < attempts && !rooms.arena().empty(); ++i) {
        const Cell inside = m_random.pick(rooms.arena());
        const Cell next = inside + m_random.pick(directionSteps);
        if (!level.contains(next) || groundAt(inside) == groundAt(next))
            continue;
        const bool inwards = m_random.chance(0.5);
        const Cell taken = inwards ? inside : next;
        const Tile ground = groundAt(inwards ? next : inside);
        const Cell along = inside.x == next.x ? Cell{1, 0} : Cell{0, 1};
        const Tile lost = level[taken];
        setGround(level, rooms, taken, ground);
        for (Cell more = taken + along; level.valueOr(more, ground) == lost && m_random.chance(0.35);
             more = more + along)
            setGround(level, rooms, more, ground);
        return;
    }
}

void LevelEditor::graftTerrain(Level& level)
{
    const Rooms rooms(m_tiles, level);
    const Level& source = m_random.pick(m_habits.models()).level;
    const Rooms sourceRooms(m_tiles, source);
    if (rooms.arena().empty() || sourceRooms.arena().empty())
        return;
    const Cell to = m_random.pick(rooms.arena());
    const Cell from = m_random.pick(sourceRooms.arena());
    const Size size{m_random.between(2, 4), m_random.between(2, 4)};
    const Cell corner{-m_random.below(size.width), -m_random.below(size.height)};
    for (int i = 0; i < size.area(); ++i) {
        const Cell offset = corner + Cell{i % size.width, i / size.width};
        if (source.contains(from + offset) && sourceRooms[from + offset] != Rooms::Part::Surroundings &&
            !sourceRooms.isFrame(from + offset))
            setGround(level, rooms, to + offset, m_tiles.makeupOf(source[from + offset]).ground);
    }
}

void LevelEditor::shiftSeam(Level& level)
{
    const Size size = level.size();
    const Size larger =
        m_random.chance(0.5) ? Size{size.width + 1, size.height} : Size{size.width, size.height + 1};
    const Size smaller{2 * size.width - larger.width, 2 * size.height - larger.height};
    if (smaller.area() == 0 || !m_locks.find(Lock::Locked).empty())
        return;
    const std::vector<int> stock = m_tiles.stockOf(level);
    for (const Size next : {smaller, size})
        level = resized(std::move(level), next, m_tiles, m_habits.looks(), m_random);
    restock(level, stock);
}

void LevelEditor::wallUpPockets(Level& level) const
{
    const auto wall = std::ranges::find(m_tiles.infos(), TileKind::Solid, &TileInfo::kind);
    for (const Cell cell :
         wall == m_tiles.infos().end() ? std::vector<Cell>() : Rooms(m_tiles, level).pockets())
        set(level, cell, static_cast<Tile>(wall - m_tiles.infos().begin()));
}

} // namespace tilewright::puzzlescript

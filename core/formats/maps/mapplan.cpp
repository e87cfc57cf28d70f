#include "core/formats/maps/mapplan.h"

#include "core/formats/maps/footprint.h"

#include <algorithm>
#include <set>

namespace tilewright {
namespace {

using Brush = MapHabits::Brush;

int stepsBetween(Cell a, Cell b)
{
    return stepsToNearest(a, std::span(&b, 1));
}

MapBox boxOver(const CellBlock& block)
{
    return {1.0 * block.corner.x, 1.0 * block.corner.y, 1.0 * block.size.width, 1.0 * block.size.height};
}

/// A part of a rectangle, which keeps the rectangle's own edges where it shares them.
MapBox partOf(const MapBox& whole, std::span<const Cell> cells, const CellBlock& part)
{
    const Cell first = cells.front();
    const Cell last = cells.back();
    const Cell end = part.corner + Cell{part.size.width, part.size.height};
    const double left = part.corner.x == first.x ? whole.left : part.corner.x;
    const double top = part.corner.y == first.y ? whole.top : part.corner.y;
    return {left, top, (end.x > last.x ? whole.left + whole.width : end.x) - left,
            (end.y > last.y ? whole.top + whole.height : end.y) - top};
}

class Planner
{
public:
    Planner(const MapHabits& habits, const Level& target, bool adapts)
        : m_habits(habits)
        , m_stacks(habits.stacks())
        , m_target(target)
        , m_adapts(adapts)
        , m_changed(changedCells(habits.level(), target))
        , m_codes(habits.codes())
    {
        m_plan.isShown = Grid<std::uint8_t>(target.size());
    }

    MapPlan plan()
    {
        for (const Cell cell : m_changed)
            clear(cell);
        moveWhatIsLoose();
        for (const auto& [cell, tile] : m_wanted)
            put(tile, cell);
        fitPictures();
        settleObjects();
        collectPaints();
        return std::move(m_plan);
    }

private:
    /// A piece that has left its cell, and may turn up on another.
    struct Loose
    {
        Tile tile = 0;
        Cell from;
        Brush brush;
    };

    /// The tiles that a cell should have on it.
    std::vector<Tile> partsFor(Tile tile) const
    {
        const std::vector<Tile> parts = m_stacks.partsOf(tile);
        const auto brushesOf = [this](Tile part) -> auto& { return m_habits.brushesFor(part); };
        if (tile == m_stacks.blank())
            return {};
        if (parts.empty() ||
            (!brushesOf(tile).empty() && std::ranges::any_of(parts, &std::vector<Brush>::empty, brushesOf)))
            return {tile};
        // Parts that live on one layer of tiles cannot share a cell.
        std::set<int> layers;
        const bool clash = std::ranges::any_of(parts, [&](Tile part) {
            return !brushesOf(part).empty() && brushesOf(part).front().code != 0 &&
                   !layers.insert(brushesOf(part).front().layer).second;
        });
        const bool isUsedWhole = std::ranges::any_of(brushesOf(tile), [this](const Brush& brush) {
            return brush.model || (brush.code != 0 &&
                                   std::ranges::count(m_habits.codes()[brush.layer].cells(), brush.code) > 0);
        });
        return !brushesOf(tile).empty() && (clash || isUsedWhole) ? std::vector{tile} : parts;
    }

    /// Takes away what the cell should no longer have, and notes what it still lacks.
    void clear(Cell cell)
    {
        const auto [known, isNew] = m_parts.try_emplace(m_target[cell]);
        if (isNew)
            known->second = partsFor(m_target[cell]);
        std::vector<Tile> lacking = known->second;
        const auto stays = [&](Tile tile) {
            std::erase(lacking, tile);
            return std::ranges::count(known->second, tile) > 0;
        };
        const bool isOpen = !m_stacks.isSolid(m_target[cell]);
        for (const int layer : m_habits.tileLayers()) {
            std::uint32_t& code = m_codes[layer][cell];
            const auto tile = m_habits.meaningOf(layer, code);
            if (tile && stays(*tile))
                continue;
            if (tile && m_stacks.isPiece(*tile))
                m_loose.push_back({*tile, cell, {layer, code}});
            if (tile || m_habits.isWallArt(layer, cell) ||
                (code == 0 && isOpen && m_habits.isGroundEssential(layer)))
                code = m_habits.groundOn(layer);
        }
        for (const int object : m_habits.objectsAt(cell)) {
            const MapHabits::Object& its = m_habits.objects()[object];
            if (stays(*its.tile)) {
                m_plan.isShown[cell] |= m_habits.source().objects[object].hasPicture ? 1 : 0;
                continue;
            }
            m_lost[object].push_back(cell);
            if (its.cells.size() == 1 && m_stacks.isPiece(*its.tile))
                m_loose.push_back({*its.tile, cell, {its.layer, 0, object}});
        }
        const bool isVoid =
            m_habits.map().choices[ForeignFile::empty].tile.value_or(m_stacks.blank()) != m_stacks.blank();
        if (m_target[cell] == m_stacks.blank() && isVoid &&
            std::ranges::all_of(m_habits.tileLayers(), [&](int layer) { return m_codes[layer][cell] == 0; }))
            lacking.push_back(m_stacks.blank());
        for (const Tile tile : lacking)
            m_wanted.emplace_back(cell, tile);
    }

    bool isFree(int layer, Cell cell) const { return !m_habits.meaningOf(layer, m_codes[layer][cell]); }

    /// The nearest pairs go first, so that each piece makes a short way.
    void moveWhatIsLoose()
    {
        constexpr size_t mostPairs = 1'000'000;
        std::vector<std::array<size_t, 3>> pairs;
        for (size_t from = 0; from < m_loose.size() && pairs.size() < mostPairs; ++from) {
            for (size_t to = 0; to < m_wanted.size(); ++to) {
                if (m_wanted[to].second == m_loose[from].tile)
                    pairs.push_back(
                        {static_cast<size_t>(stepsBetween(m_loose[from].from, m_wanted[to].first)), from,
                         to});
            }
        }
        std::ranges::sort(pairs);
        std::set<size_t> moved;
        std::set<size_t, std::greater<>> served;
        for (const auto [steps, from, to] : pairs) {
            const Brush& brush = m_loose[from].brush;
            const Cell cell = m_wanted[to].first;
            if (moved.contains(from) || served.contains(to) || (!brush.model && !isFree(brush.layer, cell)))
                continue;
            if (brush.model) {
                m_moves[*brush.model] = cell - m_loose[from].from;
                m_plan.isShown[cell] |= m_habits.source().objects[*brush.model].hasPicture ? 1 : 0;
            } else {
                m_codes[brush.layer][cell] = brush.code;
            }
            moved.insert(from);
            served.insert(to);
        }
        for (const size_t index : served)
            m_wanted.erase(m_wanted.begin() + static_cast<std::ptrdiff_t>(index));
    }

    void apply(const Brush& brush, Cell cell)
    {
        if (brush.model) {
            m_copies[*brush.model].push_back(cell);
            m_plan.isShown[cell] |= m_habits.source().objects[*brush.model].hasPicture ? 1 : 0;
        } else if (brush.newcomer) {
            m_plan.edit.newcomers.push_back({brush.layer, cell, brush.newcomer});
            m_plan.isShown[cell] |= m_habits.map().file().tiles()[*brush.newcomer].code != 0 ? 1 : 0;
        } else {
            m_codes[brush.layer][cell] = brush.code;
        }
    }

    void putWall(const std::vector<Brush>& recipe, Cell cell)
    {
        int top = -1;
        for (const Brush& brush : recipe) {
            apply(brush, cell);
            top = brush.code != 0 && m_habits.isPictured(brush.layer, brush.code) ? brush.layer : top;
        }
        // Where walls are what is left unpainted, everything goes. Otherwise only ground that would hide
        // them.
        const bool isUnpainted = std::ranges::none_of(recipe, [this](const Brush& brush) {
            return brush.model || m_habits.meaningOf(brush.layer, brush.code);
        });
        for (const int layer : m_habits.tileLayers()) {
            if (std::ranges::count(recipe, layer, &Brush::layer) == 0 &&
                (isUnpainted || (top >= 0 && layer > top && m_habits.groundOn(layer) != 0)))
                m_codes[layer][cell] = 0;
        }
    }

    /// The usual way or, if another part of the cell is in that way, the same picture on a layer above.
    std::optional<Brush> brushFor(Tile tile, Cell cell) const
    {
        const std::vector<Brush>& brushes = m_habits.brushesFor(tile);
        const auto free = std::ranges::find_if(
            brushes, [&](const Brush& brush) { return brush.code == 0 || isFree(brush.layer, cell); });
        if (free != brushes.end() || brushes.empty())
            return free == brushes.end() ? std::nullopt : std::optional(*free);
        const Brush& usual = brushes.front();
        for (const int layer : m_habits.tileLayers()) {
            if (layer > usual.layer && isFree(layer, cell) && m_habits.meaningOf(layer, usual.code) == tile &&
                m_habits.isPictured(layer, usual.code))
                return Brush{layer, usual.code};
        }
        return std::nullopt;
    }

    void put(Tile tile, Cell cell)
    {
        if (const auto recipe = m_stacks.isSolid(tile) ? m_habits.wallRecipeNear(tile, cell) : std::nullopt)
            putWall(*recipe, cell);
        else if (const auto brush = brushFor(tile, cell))
            apply(*brush, cell);
        else if (m_habits.map().choices[ForeignFile::empty].tile == tile)
            putWall({}, cell);
        else if (m_adapts)
            m_plan.edit.newcomers.push_back(
                {m_habits.layerForObjects(), cell, std::nullopt, exportedTileNames(m_habits.game())[tile]});
        else
            m_plan.lacking[m_habits.brushesFor(tile).empty() ? tile : m_target[cell]].push_back(cell);
    }

    /// Gives changed cells, and their neighbours, the pictures that go with what is now round them.
    void fitPictures()
    {
        std::set<Tile> tiles{m_stacks.blank()};
        Grid<std::uint8_t> isNear(m_target.size());
        for (const Cell cell : m_changed) {
            tiles.insert({m_habits.level()[cell], m_target[cell]});
            for (const Cell near : CellBlock{cell - Cell{1, 1}, {3, 3}}.clippedTo(m_target.size()).cells())
                isNear[near] = 1;
        }
        std::erase_if(tiles, [this](Tile tile) { return m_stacks.isOneThing(tile) || m_changed.empty(); });
        for (const Tile tile : tiles) {
            const NeighbourStyle::Cells before = m_habits.alikeIn(m_habits.level(), tile);
            const NeighbourStyle::Cells after = m_habits.alikeIn(m_target, tile);
            for (const int layer : m_habits.tileLayers()) {
                const NeighbourStyle& style = m_habits.styleOf(layer, tile);
                for (const Cell cell : isNear.find(1)) {
                    std::uint32_t& code = m_codes[layer][cell];
                    const bool isNew = before[cell] == 0 || code != m_habits.codes()[layer][cell];
                    if (after[cell] == 0 || (!isNew && !style.notices(code, before, after, cell)))
                        continue;
                    code = style.fitted(code, after, cell, [&](std::uint32_t other) {
                        return m_habits.meaningOf(layer, other) == m_habits.meaningOf(layer, code) &&
                               m_habits.isKnown(layer, other);
                    });
                }
            }
        }
    }

    std::vector<MapChanges::Placement> remainsOf(int object, const std::vector<Cell>& lost)
    {
        const ForeignObject& shape = m_habits.source().objects[object];
        const std::vector<Cell>& cells = m_habits.objects()[object].cells;
        if (const auto move = m_moves.find(object); move != m_moves.end())
            return {{move->second}};
        Grid<std::uint8_t> isLost(m_target.size());
        for (const Cell cell : lost)
            isLost[cell] = 1;
        std::vector<Cell> rest;
        std::ranges::copy_if(cells, std::back_inserter(rest),
                             [&isLost](Cell cell) { return isLost[cell] == 0; });
        if (!rest.empty() && !shape.isRectangle && !m_adapts) {
            m_plan.uncut.push_back(object);
            return {{}};
        }
        std::vector<MapChanges::Placement> remains;
        for (const CellBlock& block : blocksCovering(rest))
            remains.push_back({{}, shape.isRectangle ? partOf(shape.box, cells, block) : boxOver(block)});
        return remains;
    }

    void settleObjects()
    {
        auto& placements = m_plan.edit.objects;
        for (const auto& [object, lost] : m_lost)
            placements[object] = remainsOf(object, lost);
        for (const auto& [object, cells] : m_copies) {
            std::vector<MapChanges::Placement>& list = placements.try_emplace(object, 1).first->second;
            const MapHabits::Object& model = m_habits.objects()[object];
            if (m_habits.source().objects[object].isStretchy && m_stacks.isSolid(*model.tile)) {
                for (const CellBlock& block : blocksCovering(cells))
                    list.push_back({{}, boxOver(block)});
                continue;
            }
            for (const Cell cell : cells)
                list.push_back(model.cells.size() == 1 ? MapChanges::Placement{cell - model.cells.front()}
                                                       : MapChanges::Placement{{}, boxOver({cell, {1, 1}})});
        }
        for (const auto& [object, list] : placements) {
            if (list.empty())
                m_plan.removed.push_back(object);
        }
    }

    void collectPaints()
    {
        for (int i = 0; i < m_target.area(); ++i) {
            const Cell cell = m_target.cellAt(i);
            for (const int layer : m_habits.tileLayers()) {
                const std::uint32_t code = m_codes[layer][i];
                if (code != m_habits.codes()[layer][i])
                    m_plan.edit.paints.push_back({layer, cell, code});
                m_plan.isShown[i] |=
                    m_habits.meaningOf(layer, code) && m_habits.isPictured(layer, code) ? 1 : 0;
            }
            const auto hasPicture = [this](int object) {
                return m_habits.source().objects[object].hasPicture;
            };
            const bool isUnchanged = m_target[i] == m_habits.level()[i];
            m_plan.isShown[i] |=
                m_target[i] == m_stacks.blank() ||
                        (isUnchanged && std::ranges::any_of(m_habits.objectsAt(cell), hasPicture))
                    ? 1
                    : 0;
        }
        for (const auto& [tile, cells] : m_plan.lacking) {
            for (const Cell cell : cells)
                m_plan.isShown[cell] = 0;
        }
    }

    const MapHabits& m_habits;
    const TileStacks& m_stacks;
    const Level& m_target;
    bool m_adapts;
    std::vector<Cell> m_changed;
    std::vector<MapHabits::Codes> m_codes;
    std::map<Tile, std::vector<Tile>> m_parts;
    std::vector<std::pair<Cell, Tile>> m_wanted;
    std::vector<Loose> m_loose;
    // By object: the cells that it gives up, where it goes instead, and the cells that get one like it.
    std::map<int, std::vector<Cell>> m_lost;
    std::map<int, Cell> m_moves;
    std::map<int, std::vector<Cell>> m_copies;
    MapPlan m_plan;
};

} // namespace

MapPlan planEdit(const MapHabits& habits, const Level& target, bool adapts)
{
    return Planner(habits, target, adapts).plan();
}

std::vector<Cell> fixedCells(const MapHabits& habits)
{
    std::vector<Cell> cells;
    for (size_t i = 0; i < habits.objects().size(); ++i) {
        if (const std::vector<Cell>& own = habits.objects()[i].cells;
            own.size() > 1 && !habits.source().objects[i].isRectangle)
            cells.insert(cells.end(), own.begin(), own.end());
    }
    return cells;
}

} // namespace tilewright

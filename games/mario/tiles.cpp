#include "games/mario/tiles.h"

namespace tilewright::mario {
namespace {

TileInfo describe(char symbol, std::string name, TileKind kind, std::initializer_list<const char*> sprites)
{
    TileInfo tile{symbol, std::move(name), kind, {"mario/sky"}};
    for (const char* sprite : sprites)
        tile.sprites.push_back(std::string("mario/") + sprite);
    return tile;
}

} // namespace

std::vector<TileInfo> describeTiles()
{
    using enum TileKind;
    std::vector<TileInfo> tiles{describe('-', "Air", Floor, {}),
                                describe('X', "Ground", Solid, {"ground"}),
                                describe('#', "Stair block", Solid, {"block"}),
                                describe('S', "Brick", Solid, {"brick"}),
                                describe('!', "Coin block", Solid, {"prize", "badge-coin"}),
                                describe('@', "Power block", Solid, {"prize", "badge-power"}),
                                describe('o', "Coin", Object, {"coin"}),
                                describe('t', "Pipe", Solid, {"pipe-top"}),
                                describe('T', "Pipe with plant", Solid, {"pipe-top", "badge-plant"}),
                                describe('*', "Cannon", Solid, {"cannon"}),
                                describe('%', "One-way platform", Object, {"backdrop", "platform"}),
                                describe('|', "Backdrop", Floor, {"backdrop"}),
                                describe('g', "Beetle", Object, {"walker"}),
                                describe('k', "Green snail", Object, {"snail"}),
                                describe('r', "Red snail", Object, {"snail-red"}),
                                describe('y', "Urchin", Object, {"urchin"}),
                                describe('M', "Start", Object, {"hero"}),
                                describe('F', "Flag", Object, {"flag"}),
                                describe('G', "Winged beetle", Object, {"walker", "wings"}),
                                describe('K', "Winged green snail", Object, {"snail", "wings"}),
                                describe('R', "Winged red snail", Object, {"snail-red", "wings"}),
                                describe('Y', "Winged urchin", Object, {"urchin", "wings"}),
                                describe('D', "Spent block", Solid, {"spent"}),
                                describe('C', "Coin brick", Solid, {"brick", "badge-coin"}),
                                describe('U', "Power brick", Solid, {"brick", "badge-power"}),
                                describe('L', "Life brick", Solid, {"brick", "badge-life"}),
                                describe('1', "Hidden life", Object, {"hidden", "badge-life"}),
                                describe('2', "Hidden coin", Object, {"hidden", "badge-coin"}),
                                describe('Q', "Coin block (VGLC)", Solid, {"prize", "badge-coin"}),
                                describe('?', "Power block (VGLC)", Solid, {"prize", "badge-power"}),
                                describe('E', "Beetle (VGLC)", Object, {"walker"}),
                                describe('<', "Pipe, top left", Solid, {"pipe-top-left"}),
                                describe('>', "Pipe, top right", Solid, {"pipe-top-right"}),
                                describe('[', "Pipe, left", Solid, {"pipe-left"}),
                                describe(']', "Pipe, right", Solid, {"pipe-right"}),
                                describe('B', "Cannon top", Solid, {"cannon"}),
                                describe('b', "Cannon base", Solid, {"cannon-base"})};
    // The VGLC's Paths files draw a route with it.
    tiles[Air].aliases = 'x';
    tiles[Start].marker = true;
    tiles[Flag].marker = true;
    return tiles;
}

PipePart pipePartAt(const Level& level, Cell cell)
{
    const auto same = [&](Cell other) { return level.valueOr(other, Air) == level[cell]; };
    int before = 0;
    while (same(cell - Cell{before + 1, 0}))
        ++before;
    using enum PipePart::Side;
    return {!same(cell - Cell{0, 1}), before % 2 == 1 ? Right : same(cell + Cell{1, 0}) ? Left : Alone};
}

bool hasPlantAt(const Level& level, Cell cell)
{
    if (level[cell] != PlantPipe)
        return false;
    const PipePart part = pipePartAt(level, cell);
    return part.top && part.side == PipePart::Side::Left;
}

bool firesAt(const Level& level, Cell cell)
{
    return level[cell] == CannonTop ||
           (level[cell] == Cannon && level.valueOr(cell - Cell{0, 1}, Air) != Cannon);
}

bool isHoleAt(const Level& level, int column)
{
    return !holds(solids, level.valueOr({column, level.height() - 1}, Ground));
}

std::span<const std::string_view> joinedSprites(const Level& level, Cell cell)
{
    using Layers = std::array<std::string_view, 3>;
    static constexpr Layers grass{"mario/ground-top"};
    static constexpr Layers cannonBase{"mario/sky", "mario/cannon-base"};
    static constexpr std::array<Layers, 3> tops{{{"mario/sky", "mario/pipe-top-left", "mario/badge-plant"},
                                                 {"mario/sky", "mario/pipe-top-right"},
                                                 {"mario/sky", "mario/pipe-top"}}};
    static constexpr std::array<Layers, 3> bodies{{{"mario/sky", "mario/pipe-left"},
                                                   {"mario/sky", "mario/pipe-right"},
                                                   {"mario/sky", "mario/pipe-body"}}};

    const Tile tile = level[cell];
    if (tile == Ground && !holds(solids, level.valueOr(cell - Cell{0, 1}, Ground)))
        return std::span(grass).first(1);
    if (tile == Cannon && !firesAt(level, cell))
        return std::span(cannonBase).first(2);
    if (tile != Pipe && tile != PlantPipe)
        return {};
    const PipePart part = pipePartAt(level, cell);
    const bool warns = hasPlantAt(level, cell);
    return std::span((part.top ? tops : bodies)[static_cast<size_t>(part.side)]).first(warns ? 3 : 2);
}

} // namespace tilewright::mario

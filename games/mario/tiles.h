#pragma once

#include "core/game.h"

namespace tilewright::mario {

/// One for each character of the Mario AI Framework and of the VGLC, so that a level is written as it was
/// read.
enum Tiles : Tile {
    Air,
    Ground,
    Block,
    Brick,
    CoinPrize,
    PowerPrize,
    Coin,
    Pipe,
    PlantPipe,
    Cannon,
    Platform,
    Backdrop,
    Walker,
    Snail,
    RedSnail,
    Urchin,
    Start,
    Flag,
    WingedWalker,
    WingedSnail,
    WingedRedSnail,
    WingedUrchin,
    Spent,
    CoinBrick,
    PowerBrick,
    LifeBrick,
    HiddenLife,
    HiddenCoin,
    VglcCoinPrize,
    VglcPowerPrize,
    VglcWalker,
    PipeTopLeft,
    PipeTopRight,
    PipeLeft,
    PipeRight,
    CannonTop,
    CannonBase
};

constexpr TileMask maskOfEach(std::initializer_list<Tile> tiles)
{
    return tilewright::maskOfEach(tiles);
}

inline constexpr TileMask pipes =
    maskOfEach({Pipe, PlantPipe, PipeTopLeft, PipeTopRight, PipeLeft, PipeRight});
inline constexpr TileMask cannons = maskOfEach({Cannon, CannonTop, CannonBase});
inline constexpr TileMask prizes = maskOfEach({CoinPrize, PowerPrize, VglcCoinPrize, VglcPowerPrize});
inline constexpr TileMask filledBricks = maskOfEach({CoinBrick, PowerBrick, LifeBrick});
inline constexpr TileMask hiddenBlocks = maskOfEach({HiddenLife, HiddenCoin});
/// The blocks that give something when they are bumped.
inline constexpr TileMask filledBlocks = prizes | filledBricks | hiddenBlocks;
inline constexpr TileMask solids =
    maskOfEach({Ground, Block, Brick, Spent}) | pipes | cannons | prizes | filledBricks;
inline constexpr TileMask wingedEnemies =
    maskOfEach({WingedWalker, WingedSnail, WingedRedSnail, WingedUrchin});
inline constexpr TileMask enemies = maskOfEach({Walker, VglcWalker, Snail, RedSnail, Urchin}) | wingedEnemies;

std::vector<TileInfo> describeTiles();

/// What a cell of `t` or `T` is, going by its neighbours. Pipes pair up from the left.
struct PipePart
{
    enum class Side { Left, Right, Alone };

    bool top = false;
    Side side = Side::Alone;
};
PipePart pipePartAt(const Level& level, Cell cell);

/// Whether a plant lives in the pipe whose top left cell this is.
bool hasPlantAt(const Level& level, Cell cell);

/// Whether the cell is the one of a cannon that fires.
bool firesAt(const Level& level, Cell cell);

/// Whether the bottom row is open in this column. Beyond the ends it is not.
bool isHoleAt(const Level& level, int column);

/// The sprites of ground, pipes and cannons, which join up with their neighbours. Empty for other tiles.
std::span<const std::string_view> joinedSprites(const Level& level, Cell cell);

} // namespace tilewright::mario

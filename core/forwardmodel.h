#pragma once

#include "core/playthrough.h"

#include <algorithm>

namespace tilewright {

/// The buttons that are held, one bit each. The first four are the directions in LURD order.
using Buttons = std::uint8_t;
enum Button : Buttons { LeftButton = 1, UpButton = 2, RightButton = 4, DownButton = 8, FireButton = 16 };

constexpr Buttons buttonFor(int direction)
{
    return static_cast<Buttons>(1 << direction);
}

/// A position in tiles, on which the centre of the top left cell is (0.5, 0.5).
struct Point
{
    float x = 0;
    float y = 0;

    static Point centreOf(Cell cell)
    {
        return {static_cast<float>(cell.x) + 0.5F, static_cast<float>(cell.y) + 0.5F};
    }

    Cell nearestCellIn(Size size) const
    {
        return {std::clamp(static_cast<int>(x), 0, size.width - 1),
                std::clamp(static_cast<int>(y), 0, size.height - 1)};
    }

    friend bool operator==(Point, Point) = default;
};

/// What ended a game.
struct Death
{
    /// The tile that the killer came from. Empty for a fall out of the level.
    std::optional<Tile> threat;
    /// Where the killer was, or where the player fell.
    Cell cell;

    friend bool operator==(const Death&, const Death&) = default;
};

/// Something that moves freely over the tiles.
struct Actor
{
    /// A sprite in resources/art, which faces right.
    std::string_view sprite;
    Point centre;
    /// In tiles.
    float size = 1;
    bool mirrored = false;
    /// Quarter turns clockwise.
    int turns = 0;
    bool behindTiles = false;
};

/// A game in progress, frame by frame and with all that moves in it. Tree search steps it millions of times,
/// and the studio plays it in real time.
class ForwardModel
{
public:
    using State = Playthrough::State;

    virtual ~ForwardModel() = default;
    virtual std::unique_ptr<ForwardModel> clone() const = 0;
    /// Takes on the state of another model of the same level. It is cheaper than clone().
    virtual void assign(const ForwardModel& other) = 0;
    /// Changes what chance has in store, in games that have any.
    virtual void reseed(std::uint64_t /*seed*/) {}

    /// Plays one frame.
    virtual void advance(Buttons held) = 0;

    /// The choices that a search has now. They stay valid for as long as this model lives.
    virtual std::span<const Buttons> actions() const = 0;
    /// Carries out one of those choices, which may take more than a frame.
    virtual void act(Buttons action) { advance(action); }

    virtual State state() const = 0;
    /// The middle of the player's lowest tile.
    virtual Point player() const = 0;
    /// Meaningful once the game is lost.
    virtual Death death() const = 0;

    /// The tiles as they are now, without the actors.
    virtual Level view() const = 0;
    virtual std::vector<Actor> actors() const { return {}; }
    /// How it stands, in a few words.
    virtual std::string status() const = 0;
};

} // namespace tilewright

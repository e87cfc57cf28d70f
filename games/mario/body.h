#pragma once

#include "games/mario/terrain.h"

namespace tilewright::mario {

/// A box that moves through the tiles, in pixels and frames. (x, y) is the middle of its feet.
struct Body
{
    static constexpr float halfWidth = 4;

    float x = 0;
    float y = 0;
    float vx = 0;
    float vy = 0;
    float height = 12;
    bool grounded = false;

    static Body bornIn(Cell cell) { return {pixelOf(cell.x, 8), pixelOf(cell.y, 15)}; }
    Cell cell() const { return {tileOf(x), tileOf(y)}; }
};

/// Which way a probe is made. Some tiles block only one way.
enum class Heading { Level, Rising, Falling };

// These move a body, and return false if a tile stopped it. `blocks(cell, heading)` is asked for each probe
// outside the body's own cell.

/// Long moves go in pieces, so that nothing passes through a tile.
template <typename MovePiece>
bool moveInPieces(float distance, const MovePiece& movePiece)
{
    constexpr float piece = 8;
    const float step = distance < 0 ? -piece : piece;
    while (std::abs(distance) > piece) {
        if (!movePiece(step))
            return false;
        distance -= step;
    }
    return distance == 0 || movePiece(distance);
}

template <typename Blocks>
bool moveSideways(Body& body, float distance, const Blocks& blocks)
{
    return moveInPieces(distance, [&](float by) {
        const float side = by > 0 ? Body::halfWidth : -Body::halfWidth;
        const Cell own = body.cell();
        const int column = tileOf(body.x + by + side);
        bool hit = false;
        for (const float up : {body.height, body.height / 2, 0.0F}) {
            const Cell probed{column, tileOf(body.y - up)};
            hit = (probed != own && blocks(probed, Heading::Level)) || hit;
        }
        if (!hit) {
            body.x += by;
            return true;
        }
        const int edge = tileOf(body.x + side);
        body.x = by > 0 ? pixelOf(edge + 1, -1) - side : pixelOf(edge) - side;
        body.vx = 0;
        return false;
    });
}

/// A body that lands comes to rest in the tile that holds the point `sink` above its feet.
template <typename Blocks>
bool moveUpright(Body& body, float distance, float sink, const Blocks& blocks)
{
    return moveInPieces(distance, [&](float by) {
        const Cell own = body.cell();
        const auto hits = [&](float offset, float y, Heading heading) {
            const Cell probed{tileOf(body.x + offset), tileOf(y)};
            return probed != own && blocks(probed, heading);
        };
        const auto hitsEitherSide = [&](float y, Heading heading) {
            return hits(-Body::halfWidth, y, heading) || hits(Body::halfWidth, y, heading);
        };
        const float feet = body.y + by;
        if (by > 0 && (hitsEitherSide(feet, Heading::Level) || hitsEitherSide(feet + 1, Heading::Falling))) {
            body.y = pixelOf(tileOf(body.y - sink) + 1, -1);
            body.grounded = true;
            return false;
        }
        if (by < 0 && (hits(0, feet - body.height, Heading::Rising) ||
                       hitsEitherSide(feet - body.height, Heading::Rising))) {
            body.y = pixelOf(tileOf(body.y - body.height)) + body.height;
            body.vy = 0;
            return false;
        }
        body.y = feet;
        return true;
    });
}

} // namespace tilewright::mario
